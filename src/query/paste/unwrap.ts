/** Finds the query in whatever was pasted around it. */
import { error, type Problem } from '../model/problem';
import { at, matchAt, removal, replacements, spanOfMatch, type Span } from '../model/syntax';
import { encodeInsertion, formDecodingEdits } from './escapes';
import { extentOf, rewrite, slice, wholeText, type Excerpt } from './excerpt';
import type { EntitySetOf, Found, Holder, Holding } from './found';
import { readHolder, withoutEntities } from './holders';
import { withStandIns } from './placeholders';
import { readCode } from './scripts/read';
import { BACKSLASH, unescape } from './scripts/strings';
import { isOnlyComments, isStatement } from './statement';
import { readUrl, type PlainUrl } from './url';

/** It has a statement, a URL, FetchXML, or the last two: then the FetchXML is not among the URL's parameters. */
export type Unwrapped = (
  | { statement: Excerpt; request?: undefined; xml?: undefined }
  | { statement?: undefined; request: PlainUrl; xml?: undefined }
  | { statement?: undefined; request?: PlainUrl; xml: Excerpt }
) & {
  /** The comments that are not sent, in the editor's text. */
  readonly comments: readonly Span[];
  readonly holder?: Holder;
  /** Every request of the paste. `xml` and `request` are those of one of them. */
  readonly found: readonly Found[];
  readonly presets?: Found['presets'];
  /** What was not understood, in the editor's text. */
  readonly unread: readonly Problem[];
  /** One of the paste's queries. Until one is chosen, a paste with several is not understood. */
  readonly choose: (index: number) => Unwrapped;
  readonly isChosen: boolean;
};

export interface UnwrapOptions {
  /** It has just been pasted, so even a bare query is taken for a URL. */
  readonly isPasted?: boolean;
  readonly entitySetOf?: EntitySetOf;
}

interface Held extends UnwrapOptions {
  readonly whole: Excerpt;
  readonly holding?: Holding;
  readonly preamble: readonly Span[];
}

const PREAMBLE =
  /[\s\u200b]+|```[a-z#]*[ \t]*[\r\n]|(\/\/(?![\w.:-]+\/\S*api\/).*|#(?!").*|<#[^]*?#>|\/\*[^]*?\*\/|<!--[^]*?-->|<\?xml\s[^>]*>)/iy;

export function unwrap(text: string, options: UnwrapOptions = {}): Unwrapped {
  const preamble: Span[] = [];
  // SQL has comments of its own, which its reader keeps in their places.
  const whole = isStatement(text) ? wholeText(text) : withoutPreamble(wholeText(text), preamble);
  if (isStatement(whole.text)) return asStatement(whole, preamble);
  const holding = withInnerHolders(readHolder(whole) ?? readCode(whole, options.entitySetOf ?? (() => undefined)));
  return take({ ...options, whole, holding, preamble });
}

function asStatement(whole: Excerpt, preamble: readonly Span[]): Unwrapped {
  // Comments alone are an empty query.
  const isBlank = isOnlyComments(whole.text);
  const statement = isBlank ? slice(whole, at(whole.text.length)) : whole;
  const comments = isBlank ? [...preamble, extentOf(whole)] : preamble;
  const only: Unwrapped = {
    statement,
    comments,
    found: [{ excerpt: statement }],
    unread: [],
    isChosen: true,
    choose: () => only,
  };
  return only;
}

function take(held: Held, index?: number): Unwrapped {
  const { whole, holding, preamble, isPasted } = held;
  const comments = [...preamble];
  const { holder, found = [{ excerpt: whole }] } = holding ?? {};
  const { excerpt = whole, presets } = found.filter(({ write }) => !write)[index ?? 0] ?? {};
  const bare = withStandIns(withoutPreamble(withoutXmlWrapping(withoutPreamble(excerpt, comments)), comments));
  const encoding =
    holder === 'code' || holder === 'curl' ? 'sent' : holder === 'flow' ? 'fields' : isPasted ? 'url' : 'query';
  const { request, xml } = bare.text.startsWith('<')
    ? { request: undefined, xml: bare }
    : readUrl(bare, encoding, comments);
  const query = request && !xml ? { request } : { request, xml: trimmed(withoutPreamble(xml ?? bare, comments)) };
  const unread = holding?.unread?.length
    ? holding.unread
    : found.length
      ? []
      : [error(extentOf(whole), 'noQueryInCode')];
  const all = [...comments, ...(holding?.comments ?? [])].sort((a, b) => a.from - b.from);
  return {
    ...query,
    comments: all,
    holder,
    found,
    presets,
    unread,
    isChosen: index !== undefined,
    choose: (chosen) => take(held, chosen),
  };
}

/** A string of code may hold a batch. */
function withInnerHolders(holding: Holding | undefined): Holding | undefined {
  const inside = (each: Found): readonly Found[] => {
    const inner = /^\s*--/.test(each.excerpt.text) && readHolder(withoutPreamble(each.excerpt, []));
    return inner ? inner.found.map((request) => ({ ...request, presets: each.presets })) : [each];
  };
  return holding && { ...holding, found: holding.found.flatMap(inside) };
}

function withoutPreamble(excerpt: Excerpt, comments: Span[]): Excerpt {
  const { text } = excerpt;
  let start = 0;
  let fenced = false;
  for (let match; (match = matchAt(PREAMBLE, text, start)); start += match[0].length) {
    if (match[1]) comments.push(excerpt.toEditor(spanOfMatch(match)));
    fenced ||= match[0].startsWith('`');
  }
  const fence = fenced ? text.lastIndexOf('```') : -1;
  return start
    ? rewrite(excerpt, [removal(0, start), removal(fence >= start ? fence : text.length, text.length)])
    : excerpt;
}

/** FetchXML that was copied out of a URL, an element or a string still has their escapes. They are undone once. */
function withoutXmlWrapping(excerpt: Excerpt): Excerpt {
  const { text } = excerpt;
  if (/^(?:%0[AD9]|%20)*%3C(?:fetch|%3Fxml)/i.test(text))
    return rewrite(excerpt, formDecodingEdits(text), encodeInsertion);
  if (/^&(?:lt|#60|#x3c);(?:fetch|\?xml)/i.test(text)) return withoutEntities(excerpt);
  const quote = /^\\u003c/i.test(text) ? '\\"' : /^<[^'"]*?=\s*(\\["']|""(?=\w)|\\u002[27])/.exec(text)?.[1];
  if (!quote) return excerpt;
  const escapes = replacements(text, new RegExp(quote === '""' ? quote : BACKSLASH, 'g'), unescape);
  return rewrite(excerpt, escapes, (inserted) => inserted.split(unescape(quote)).join(quote));
}

function trimmed(excerpt: Excerpt): Excerpt {
  return rewrite(excerpt, [removal(excerpt.text.trimEnd().length, excerpt.text.length)]);
}
