/** String literals, in each way that JavaScript, C#, Python, PowerShell and Power Query write them. */
import { edit, matchAt, spanOfMatch, type Edit, type Span } from '../../model/syntax';
import { slice, type Excerpt, type Spelling } from '../excerpt';
import { endOfBrackets, isOptionName } from '../placeholders';

/** JavaScript, C#, Python and JSON are all `plain`: a string's own prefix and quotes tell them apart. */
export type Dialect = 'plain' | 'powerShell' | 'powerQuery';

/** An expression inside a string. The span includes its brackets. */
export interface Interpolation extends Span {
  readonly expression: Span;
}

export interface StringLiteral extends Span {
  readonly pieces: readonly (Excerpt | Interpolation)[];
}

/** The patterns are sources. */
export interface Quoting {
  readonly close: string;
  readonly escapes: readonly string[];
  readonly interpolation?: string;
  readonly spell: Spelling;
}

const OPENERS: Readonly<Record<Dialect, RegExp>> = {
  plain: /([$@]{1,3}|[fFrRbu]{1,2})?("{3,9}(?![;,)]|"+\w+"")|'''(?!'[,)])|["'`])/y,
  powerShell: /(@(?=["'][ \t]*\r?\n))?(["'])/y,
  powerQuery: /()(")/y,
};
export const BACKSLASH = String.raw`\\(?:u\{[\da-fA-F]{1,5}\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|\r\n|[^])`;
export const VARIABLE = String.raw`\$(?:[({]|[\w\u00c0-\u1fff]+(?::\w+)?)`;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\n': '', '\r\n': '' };
const NAMED_CONTROLS: Readonly<Record<string, string>> = { lf: '\n', cr: '\r', tab: '\t', '#': '#' };

export function stringAt(code: Excerpt, from: number, dialect: Dialect): StringLiteral | undefined {
  const [, prefix = '', opener] = matchAt(OPENERS[dialect], code.text, from) ?? [];
  if (!opener) return undefined;
  // `@"""a"" b"` is a verbatim string that starts with a quote, not a raw one.
  const quote = prefix.includes('@') ? opener.charAt(0) : opener;
  const start = from + prefix.length + quote.length;
  const quoting =
    dialect === 'powerShell'
      ? powerShellQuoting(quote, prefix === '@')
      : dialect === 'powerQuery'
        ? { close: '"', escapes: ['""', String.raw`#\((?:,?(?:lf|cr|tab|#))+\)`], spell: doubling('"') }
        : plainQuoting(code.text, start, prefix.toLowerCase(), quote);
  return { ...readString(code, start, quoting), from };
}

function doubling(characters: string): (text: string) => string {
  return (text) => text.replace(/[^]/g, (each) => (characters.includes(each) ? each + each : each));
}

function powerShellQuoting(quote: string, isHere: boolean): Quoting {
  const close = isHere ? String.raw`\r?\n[ \t]*${quote}@` : quote;
  // PowerShell takes a curly quote for a straight one.
  if (quote === "'") return { close, escapes: isHere ? [] : ["['‘’‚‛]{2}"], spell: doubling(isHere ? '' : "'‘’‚‛") };
  const spell = (text: string): string => text.replace(isHere ? /[`$]/g : /[`$"]/g, '`$&');
  return { close, escapes: ['`[^]', ...(isHere ? [] : ['""'])], interpolation: VARIABLE, spell };
}

function plainQuoting(text: string, start: number, prefix: string, quote: string): Quoting {
  const isInterpolated = /[$f]/.test(prefix);
  const end = text.indexOf(quote, start);
  // Three quotes are raw in C#, whose statements end in a semicolon, and not in Python.
  const isRaw = quote.length > 1 && (prefix.includes('$') || matchAt(/"+\)*;/y, text, end) !== null);
  // Visual Basic and spreadsheets double their quotes as a verbatim string does.
  const isVerbatim = prefix.includes('@') || (quote === '"' && matchAt(/=""/y, text, end - 1) !== null);
  const braces = isInterpolated && !isRaw ? '{}' : '';
  const hasBackslashes = !isRaw && !isVerbatim && !prefix.includes('r');
  const backslashed = (inserted: string): string =>
    inserted.replace(/["'`\\\n]|\$(?=\{)/g, (each) => {
      if (each === '\n') return quote === '"' || quote === "'" ? '\\n' : each;
      return each === '\\' || each === quote || (each === '$' && quote === '`') ? `\\${each}` : each;
    });
  const opening = '\\{'.repeat(prefix.startsWith('$$') ? 2 : 1);
  return {
    close: quote,
    // A flow's expression doubles its single quotes.
    escapes: [
      ...(isVerbatim ? ['""'] : hasBackslashes ? [BACKSLASH] : []),
      ...(quote === "'" ? ["''"] : []),
      ...(braces ? ['\\{\\{|\\}\\}'] : []),
    ],
    interpolation: quote === '`' ? '\\$\\{' : isInterpolated ? opening : undefined,
    spell: (inserted) => doubling(braces + (isVerbatim ? '"' : ''))(hasBackslashes ? backslashed(inserted) : inserted),
  };
}

/** From the start of a string's contents to the end of its closing quote, or else of the text. */
export function readString(code: Excerpt, start: number, quoting: Quoting): StringLiteral {
  const { text } = code;
  const { close, escapes, interpolation = '(?!)', spell } = quoting;
  const pattern = new RegExp(`(${escapes.join('|') || '(?!)'})|(${interpolation})|${close}|$`, 'g');
  const pieces: (Excerpt | Interpolation)[] = [];
  let edits: Edit[] = [];
  for (let from = start, at = start; ;) {
    const match = matchAt(pattern, text, at);
    const span = match ? spanOfMatch(match) : { from: at, to: at };
    const hole = match?.[2] === undefined ? undefined : interpolationAt(text, span);
    at = hole?.to ?? span.to;
    if (match?.[1]) edits.push(edit(span, unescape(match[1])));
    if (!hole && (match?.[1] ?? match?.[2])) continue;
    pieces.push(slice(code, { from, to: span.from }, edits, spell));
    if (!hole) return { from: start, to: at, pieces };
    pieces.push(hole);
    [from, edits] = [at, []];
  }
}

function interpolationAt(text: string, span: Span): Interpolation | undefined {
  const start = text.slice(span.from, span.to);
  if (!/[({]$/.test(start)) {
    const isOption = isOptionName(start) && (text[span.to] === '=' || text[span.from - 1] === '/');
    return isOption ? undefined : { ...span, expression: span };
  }
  const brackets = start.replace('$', '').length;
  const to = endOfBrackets(text, span.to - brackets);
  return to === undefined ? undefined : { from: span.from, to, expression: { from: span.to, to: to - brackets } };
}

/** What an escape stands for, whichever language it is of. */
export function unescape(found: string): string {
  const code = /^\\[ux]\{?([\da-f]+)/i.exec(found)?.[1];
  if (code) return String.fromCodePoint(parseInt(code, 16));
  if (found.startsWith('#'))
    return found.slice(2, -1).replace(/,?(\w+|#)/g, (_, name: string) => NAMED_CONTROLS[name] ?? '');
  // Python keeps the backslash before a letter that it has no escape for.
  return CONTROLS[found.slice(1)] ?? (/^\\[a-z]/i.test(found) ? found : found.slice(1));
}
