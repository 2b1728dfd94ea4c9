/** Tells SQL from URLs, requests and code, some of which start with the same words. */
import { matchAt } from '../model/syntax';

const LEAD = /[\s\u200b;(]+|--.*/y;
/** Its `SELECT` may be in that comment. A batch starts with two hyphens too, but no space follows them. */
const COMMENTED = /^\s*--(?:\s|$)/;
const FIRST_WORDS = new RegExp(
  `^(?:${[
    String.raw`select(?![\w?=&/.]|\((?!\s))`,
    String.raw`(?:insert|update|merge|truncate|create|alter|drop|exec|execute)\s+[\w[@"#]`,
    // `DELETE accounts(…)` is a request.
    String.raw`delete\s+(?:from\b|top\b|[\w.[\]]+\s+(?:from|where)\b)`,
    String.raw`with\s+\S+\s*(?:\([^()]*\)\s*)?as\s*\(`,
    String.raw`declare\s+@|set\s+(?:@|\w+\s+o(?:n|ff)\b)|use\s+(?:\w+|\[.*\])[\s;]+(?:go|select)\b`,
  ].join('|')})`,
  'i',
);

export function isStatement(text: string): boolean {
  let start = 0;
  for (
    let end;
    (end = text.startsWith('/*', start) ? endOfComment(text, start) : matchAt(LEAD, text, start) && LEAD.lastIndex);
  )
    start = end;
  return COMMENTED.test(text) || FIRST_WORDS.test(text.slice(start, start + 500));
}

/** The offset past the block comment that starts at `from`, if it ends. T-SQL's comments nest. */
export function endOfComment(text: string, from: number): number | undefined {
  const marks = /\/\*|\*\//g;
  for (let depth = 0, to = from, mark; (mark = matchAt(marks, text, to));) {
    to = mark.index + 2;
    depth += mark[0] === '/*' ? 1 : -1;
    if (!depth) return to;
  }
  return undefined;
}

export function isOnlyComments(text: string): boolean {
  return COMMENTED.test(text) && text.split('\n').every((line) => /^\s*(?:--|$)/.test(line));
}
