/** Finds the first value whose quotes are wrong, and reads it as its author meant it. */
import { quote } from '../../languages/odata/print';
import type { Token } from '../../languages/odata/tokens';
import type { Problem } from '../../model/problem';
import { matchAt } from '../../paste/excerpt';
import { QUOTES } from '../../text/xml-tokens';
import { change, error } from '../report';

/** A quote after which the query goes on. */
const CLOSING = new RegExp(`[${QUOTES}](?=\\s*(?:$|[),;\\]])|\\s+(?:and|or|eq|ne)\\s)`, 'gi');
const CLOSING_HERE = new RegExp(CLOSING, 'iy');
/** Where a value has surely ended, quote or no quote. */
const NEXT_CONDITION = /\)*\s+(?:and|or)\s+[\w./]+(?:\(|\s+(?:eq|ne|[gl][te])\s)/g;

/** `text` ends where the tokens do. */
export function checkQuotes(text: string, tokens: readonly Token[]): Problem | undefined {
  const isUneven = tokens.some(({ kind }) => kind === 'unterminated');
  let inList = false;
  let depth = 0;
  for (const token of tokens) {
    if (token.text === '[' || token.text === ']') inList = token.text === '[';
    depth += Number(token.text === '(') - Number(token.text === ')');
    if (token.kind === 'end' || !QUOTES.includes(token.text.charAt(0))) continue;
    const isValue = token.kind === 'string' || (token.kind === 'jsonString' && inList);
    const endsWell = matchAt(CLOSING_HERE, text, token.to - 1);
    if (isValue && (endsWell || !(isUneven || /[\p{L}\p{N}]/u.test(text.charAt(token.to))))) continue;
    return requote(text, token.from, depth);
  }
  return undefined;
}

function requote(text: string, from: number, depth: number): Problem {
  const close = matchAt(CLOSING, text, from + 1)?.index ?? Infinity;
  const next = matchAt(NEXT_CONDITION, text, from)?.index ?? Infinity;
  if (close === Infinity || next < close) {
    let to = Math.min(next, text.length);
    for (let open = depth; next === Infinity && open > 0 && text[to - 1] === ')'; open--) to--;
    const span = { from, to };
    return error(span, 'This text has no closing quote.', change(span, requoted(text, from, to), 'Close the quote'));
  }
  const span = { from, to: close + 1 };
  const delimiters = text.charAt(from) + text.charAt(close);
  const [message, label] =
    delimiters === "''"
      ? ['An apostrophe inside a text is written twice.', 'Double the apostrophe']
      : /^['"]+$/.test(delimiters)
        ? ['Text stands in single quotes.', 'Use single quotes']
        : ['These are curly quotes. Text stands in straight single quotes.', 'Use straight quotes'];
  return error(span, message, change(span, requoted(text, from, close), label));
}

function requoted(text: string, open: number, to: number): string {
  return quote(text.slice(open + 1, to).replace(/''/g, "'"));
}
