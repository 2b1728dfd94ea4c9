/** What an expression of code comes to, as far as the code itself says. */
import { standIn } from '../../model/placeholders';
import { at, replacements, spanOfMatch, type Span } from '../../model/syntax';
import { fixed, rewrite, slice, type Excerpt } from '../excerpt';
import { withoutOptions } from '../holders';

/** A place where code puts a value into a text. */
export interface Hole {
  /** The placeholder, as it is written there. */
  readonly name: string;
  /** The code that gives the value. Two holes of one name may differ in it, as Python's `%s` do. */
  readonly expression: string;
  /** In the editor's text. */
  readonly span: Span;
}

/** A stretch of a text: written out in the code, or a hole, or a hole whose value the code gives. */
export interface Part {
  readonly excerpt?: Excerpt;
  readonly hole?: Hole;
  /** The text before it was escaped or encoded. */
  readonly raw?: string;
  /** The string literal that the text is from. */
  readonly origin?: Span;
}

/** An item of a list, an argument, or a member of an object. */
export interface Item {
  readonly key?: string;
  readonly value: Value;
  readonly span: Span;
}

export interface Text {
  readonly parts: Part[];
  /** It is a `StringBuilder`, which a function that is given it may add to. */
  readonly isBuilder?: boolean;
  readonly items?: undefined;
}

export type Value = Text | { readonly items: Item[]; readonly parts?: undefined };

/** The keys of an object that are options of a query. */
export const OPTION_KEY = /^(?:\$[a-z]+|fetchXml|savedQuery|userQuery|partitionId|@\w+)$/;

export const NOTHING = /^(?:\$?null|None|undefined)$/;

export function unknown(expression: string, span: Span): Text {
  return { parts: [{ hole: { name: `{${expression}}`, expression, span } }] };
}

export function isUnknown({ parts }: Value): boolean {
  return parts?.length === 1 && !parts[0]?.excerpt;
}

export function constant(text: string, span: Span): Part {
  return { excerpt: fixed(text, span) };
}

/** With a stand-in for each hole. */
export function textOf(value: Value | undefined, limit = Infinity): string {
  let text = '';
  for (const { excerpt, hole } of value?.parts ?? []) {
    text += excerpt?.text ?? standIn(hole?.name.charAt(0) ?? '?');
    if (text.length > limit) break;
  }
  return text;
}

export function memberOf({ items }: { readonly items?: readonly Item[] }, key: RegExp): Item | undefined {
  return items?.find((item) => key.test(item.key ?? ''));
}

/** A value that is one string, or is not known, keeps the name by which it was reached. */
export function through(value: Value, hole: Hole): Value {
  if (!value.parts) return value;
  return { ...value, parts: value.parts.length === 1 ? [{ ...value.parts[0], hole }] : [...value.parts] };
}

/** Inside a text, an object of options is a query string, and any other object is not known. */
export function partsOf(value: Value, otherwise: () => Text): Part[] {
  return value.parts ?? queryStringOf(value.items) ?? otherwise().parts;
}

/** `encode` is false where the values go into the URL as they are. Undefined where no item is an option. */
export function queryStringOf(items: readonly Item[], encode = true): Part[] | undefined {
  // `{ $filter }` names its variable as the key, and `{ ...more }` brings more options.
  const keyed = items.flatMap((item) => {
    const name = item.value.parts?.length === 1 ? item.value.parts[0]?.hole?.expression : undefined;
    return item.key === undefined
      ? (item.value.items ?? { ...item, key: name?.startsWith('$') ? name : undefined })
      : item;
  });
  const options = keyed.filter(({ key, value }) =>
    key === undefined ? isUnknown(value) : OPTION_KEY.test(key) && textOf(value).trim(),
  );
  const parts = options.flatMap(({ key, value: { parts: own = [] }, span }, index) => [
    { ...constant((index ? '&' : '') + (key ? `${key}=` : ''), at(span.from)), origin: span },
    ...own.map(encode ? encoded : asOptionValue),
  ]);
  return options.some(({ key }) => key) ? parts : undefined;
}

/** What stands between a URL and one more option. */
export function separatorAfter(url: Value | undefined): string {
  return textOf(url).includes('?') ? '&' : '?';
}

/** Whether a text may be a query or a part of one, as opposed to a value. */
export function mayBeQuery(value: Value | undefined): boolean {
  return /[<?$]|api\/|^%3C/.test(textOf(value, 200));
}

function asOptionValue(part: Part): Part {
  return { ...part, excerpt: part.excerpt && rewrite(part.excerpt, [], withoutOptions) };
}

/** As `encodeURIComponent` does, but only for what the reader of URLs could mistake. */
export function encoded(part: Part): Part {
  return encodedBy(/[%&#+?='"</\s\u200b-\u200f\u2060]/g, part);
}

export function encodedBy(characters: RegExp, part: Part): Part {
  const { excerpt } = part;
  if (!excerpt) return part;
  const edits = replacements(excerpt.text, characters, (each) => (each === "'" ? '%27' : encodeURIComponent(each)));
  // What is inserted comes encoded, and the code will encode it again.
  const spell = (text: string): string | undefined =>
    withoutOptions(text.replace(/(?:%[\dA-F]{2})+/g, decodeURIComponent));
  return { ...part, raw: part.raw ?? excerpt.text, excerpt: rewrite(excerpt, edits, spell) };
}

/** Puts other parts in the place of each match of a global pattern. `replace` may leave a match as it is. */
export function spliced(
  parts: readonly Part[],
  pattern: RegExp,
  replace: (match: RegExpExecArray, span: Span) => readonly Part[] | undefined,
): Part[] {
  return parts.flatMap((part) => {
    const { excerpt, origin } = part;
    if (!excerpt) return part;
    const result: Part[] = [];
    let from = 0;
    for (const match of excerpt.text.matchAll(pattern)) {
      const by = replace(match, excerpt.toEditor(spanOfMatch(match)));
      if (!by) continue;
      result.push({ excerpt: slice(excerpt, { from, to: match.index }), origin }, ...by);
      from = spanOfMatch(match).to;
    }
    return result.length ? [...result, { excerpt: slice(excerpt, { from, to: excerpt.text.length }), origin }] : part;
  });
}
