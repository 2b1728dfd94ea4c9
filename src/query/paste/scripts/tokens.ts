/** Splits code into tokens, with what stands in brackets as one token. It knows no more of a language than that. */
import { MAX_DEPTH } from '../../model/limits';
import { lastOf, matchAt, type Span, type Word } from '../../model/syntax';
import type { Excerpt } from '../excerpt';
import { stringAt, type Dialect, type StringLiteral } from './strings';

/** The text of a group is its opening bracket, and a string has none. */
export interface Token extends Word {
  readonly kind: 'name' | 'number' | 'string' | 'regex' | 'symbol' | 'group';
  /** What stands between the token before and this one. */
  readonly gap: 'none' | 'space' | 'line';
  readonly tokens: Token[];
  readonly literal?: StringLiteral;
  to: number;
}

/** The code is nested or repeated beyond what any query needs. */
export class TooComplex extends Error {}

const C_COMMENT = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`;
const COMMENTS: Readonly<Record<Dialect, RegExp>> = {
  plain: new RegExp(`${C_COMMENT}|#.*`, 'y'),
  powerShell: /<#[^]*?(?:#>|$)|#.*/y,
  powerQuery: new RegExp(C_COMMENT, 'y'),
};
const NAMES: Readonly<Record<Dialect, RegExp>> = {
  plain: /#?[\p{L}_$][\p{L}\p{N}_$]*/uy,
  powerShell: /\$[\p{L}\w]+(?::\w+)?|-?[\p{L}_]\w*(?:-\w+)*/uy,
  powerQuery: /#"[^"]*"|[\p{L}_][\p{L}\p{N}_]*/uy,
};
/** A line that goes on ends in a backslash, a backtick or an underscore. */
const SPACE = /(?:[^\S\n]|[\\_]\r?\n)+|\n/y;
const POWERSHELL_SPACE = /(?:[^\S\n]|`\r?\n)+|\n/y;
const NUMBER = /\d+(?:\.\d+)?(?![\w.])/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\\n]){0,200}\]|[^/\\\n[]){1,200}\/[a-z]*/y;
const SYMBOL = /=>|[+&=!<>]==?|\?[.?]|&&|\|\||::|\+\+|[^]/y;

export function tokenize(code: Excerpt, { from, to }: Span, dialect: Dialect, comments: Span[]): Token[] {
  const { text } = code;
  const root: Token[] = [];
  const open: Token[] = [];
  let gap: Token['gap'] = 'line';
  for (let at = from; at < to;) {
    const space = matchAt(dialect === 'powerShell' ? POWERSHELL_SPACE : SPACE, text, at)?.[0];
    // `this.#name` is a private member.
    const comment = space || text[at - 1] === '.' ? undefined : matchAt(COMMENTS[dialect], text, at)?.[0];
    if (comment) comments.push({ from: at, to: at + comment.length });
    if (space ?? comment) {
      gap = space === '\n' || gap === 'line' ? 'line' : 'space';
      at += (space ?? comment ?? '').length;
      continue;
    }
    const siblings = lastOf(open)?.tokens ?? root;
    const token: Token = { ...tokenAt(code, at, dialect, lastOf(siblings)), gap, tokens: [], from: at };
    [at, gap] = [token.to, 'none'];
    const closed = /^[)\]}]$/.test(token.text) ? open.pop() : undefined;
    if (closed) closed.to = at;
    else siblings.push(token);
    if (token.kind === 'group' && open.push(token) > MAX_DEPTH) throw new TooComplex();
  }
  for (const group of open) group.to = to;
  return root;
}

function tokenAt(
  code: Excerpt,
  at: number,
  dialect: Dialect,
  previous?: Token,
): Pick<Token, 'kind' | 'text' | 'to' | 'literal'> {
  const literal = stringAt(code, at, dialect);
  if (literal) return { kind: 'string', text: '', to: literal.to, literal };
  const rules: (readonly [Token['kind'], RegExp])[] = [
    ['name', NAMES[dialect]],
    ['number', NUMBER],
    ['group', dialect === 'powerShell' ? /@?[({]|\$\(|\[/y : /[([{]/y],
    // After a value, a slash divides.
    ...(!previous || previous.kind === 'symbol' || previous.text === 'return' ? [['regex', REGEX] as const] : []),
    ['symbol', SYMBOL],
  ];
  for (const [kind, pattern] of rules) {
    const text = matchAt(pattern, code.text, at)?.[0];
    if (text) return { kind, text, to: at + text.length };
  }
  return { kind: 'symbol', text: '', to: at + 1 };
}

/** Where the statements end that a keyword such as `if` or `for`, at `index`, may or may not run. */
export function endOfBranch(
  text: string,
  tokens: readonly Token[],
  index: number,
  count: (steps: number) => void,
): number {
  const endBefore = (start: number, stops: (token: Token) => boolean): number => {
    let end = start;
    while (end + 1 < tokens.length && !stops(tokens[end + 1] as Token)) end++;
    count(end - start);
    return end;
  };
  const lineEnd = tokens[endBefore(index, ({ gap }) => gap === 'line')];
  const columnOf = ({ from }: Span): number => from - text.lastIndexOf('\n', from);
  // Python's blocks are indented.
  const indent = lineEnd?.text === ':' ? columnOf(tokens[index] as Token) : undefined;
  const body = index + (tokens[index + 1]?.text === '(' ? 2 : 1);
  const last =
    indent !== undefined
      ? endBefore(index, (token) => token.gap === 'line' && columnOf(token) <= indent)
      : tokens[body]?.text === '{'
        ? body
        : endBefore(body, (token) => token.gap === 'line' || token.text === ';');
  return (tokens[last] ?? lastOf(tokens))?.to ?? 0;
}
