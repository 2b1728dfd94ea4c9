/** The parts of a paste that keep it from being one whole query. */
import { asWritten, placeholdersIn } from '../model/placeholders';
import { change, error, type Problem } from '../model/problem';
import { spanOfMatch, type Span } from '../model/syntax';
import { extentOf, type Excerpt } from './excerpt';
import type { Unwrapped } from './unwrap';

const MAX_LISTED = 10;
const LIQUID_TAG = /\{%-?\s*(?:if|unless|elsif|else|for|case|when|assign|capture|include|comment|end\w+)\b[^]*?%\}/g;

/** For a paste of several requests: how long it is, and each of its queries as a text of its own. */
export interface Choices {
  readonly length: number;
  readonly alone: (index: number) => string;
}

/** `inValues` are the placeholders of `main` that are parameters. */
export function unreadParts(pasted: Unwrapped, main: Excerpt, inValues: readonly Span[], choices: Choices): Problem[] {
  const { request, xml, holder, found, unread } = pasted;
  const writes = found.flatMap(({ write }) => write ?? []);
  const reads = found.filter(({ write }) => !write);
  if (!reads.length) return [...unread, ...writes.map((span) => error(span, 'writes'))];
  if (!pasted.isChosen && found.length > 1) {
    return [
      ...unread,
      ...writes.slice(0, MAX_LISTED).map((span) => error(span, 'writes')),
      ...reads.slice(0, MAX_LISTED).map(({ excerpt }, index) => {
        const text = choices.alone(index);
        const keep = text !== '' && !unread.length && change({ from: 0, to: choices.length }, text, 'keepOnlyThis');
        const start = asWritten(text || excerpt.text).replace(/^[^]*?(?:api\/data\/\S*?\/|(?=<entity))/, '');
        return error(
          extentOf(excerpt),
          ['oneOfSeveral', index + 1, found.length, start.replace(/\s*\n\s*/g, '')],
          keep,
        );
      }),
    ];
  }
  const taken = new Set(inValues.map(({ from }) => from));
  const around =
    xml && request ? [request.url.path, ...request.url.parameters.flatMap(({ name, value }) => [name, value])] : [];
  const parts = [
    ...placeholdersIn(main.text).flatMap((each) =>
      taken.has(each.from) ? [] : error(main.toEditor(each), ['notAValue', each.text]),
    ),
    ...placeholdersIn(around.join('')).map(({ text }) =>
      error(extentOf(request?.excerpt ?? main), ['notAValue', text]),
    ),
    ...Array.from(main.text.matchAll(LIQUID_TAG), (match) =>
      error(main.toEditor(spanOfMatch(match)), ['liquidTag', match[0]]),
    ),
    ...unread,
  ];
  // The service answers a URL with no path by listing its entity sets.
  const lacksPath = holder && !xml && !request?.url.path;
  return lacksPath && !parts.length
    ? [error(extentOf(main), 'noEntitySet')]
    : parts.sort((a, b) => a.span.from - b.span.from);
}
