/** Cuts SQL into tokens that spell the text exactly. */
import { STAND_IN } from '../../model/placeholders';
import { countWhile, matchAt, type HighlightStyle, type Span, type Token } from '../../model/syntax';
import { endOfBrackets } from '../../paste/placeholders';
import { endOfComment } from '../../paste/statement';
import type { Expectation } from './statement';

type Kind = 'space' | 'comment' | 'word' | 'quoted' | 'string' | 'number' | 'guid' | 'parameter' | 'symbol' | 'end';

export interface SqlToken extends Token {
  readonly kind: Kind;
  /** A text, a name or a comment that lacks its end. */
  readonly isOpen?: boolean;
  /** What the reader could have taken here. */
  expected?: Expectation[];
}

/** A name that is one of these needs brackets. */
const RESERVED = new Set(
  `all and any as asc between by case cross current_timestamp delete desc distinct else end escape except exists fetch for
  from full group having in inner insert intersect into is join left like limit not null offset on option or order outer
  over percent pivot right select set some then top union update when where with`.split(/\s+/),
);

const NAME = String.raw`[\p{L}_#][\p{L}\p{N}_#$]*`;
const PLAIN_NAME = new RegExp(`^${NAME}$`, 'u');

/** A group in a pattern holds the token's closer, if it has one. */
const PATTERNS: readonly (readonly [Kind, RegExp])[] = [
  ['space', /[\s\u200b]+/y],
  ['comment', /--[^\r\n]*/y],
  ['string', /N?'[^']*(?:''[^']*)*('?)/iy],
  ['string', /N?[‘’‚][^‘’'\n]*([‘’']?)/iy],
  ['quoted', /\[[^\]\n]*(?:\]\][^\]\n]*)*(\]?)/y],
  ['quoted', /["“„][^"”\n]*(?:""[^"\n]*)*(["”]?)/y],
  ['quoted', /`[^`\n]*(`?)/y],
  ['guid', /\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\}?/iy],
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ['word', new RegExp(NAME, 'uy')],
  ['parameter', new RegExp(String.raw`${STAND_IN}|@[\p{L}\p{N}_]+|\$[a-z_]\w*`, 'iuy')],
];
const SYMBOL = /<>|[!<>=]=|![<>]|&&|\|\||[^]/uy;

const STYLES: Partial<Record<Kind, HighlightStyle>> = {
  comment: 'comment',
  string: 'string',
  number: 'number',
  guid: 'number',
  parameter: 'alias',
  symbol: 'punctuation',
};

export function tokenizeSql(text: string): SqlToken[] {
  const tokens: SqlToken[] = [];
  for (let from = 0; from < text.length;) {
    const { kind, to, isOpen } = tokenAt(text, from);
    const own = text.slice(from, to);
    tokens.push({
      text: own,
      from,
      to,
      kind,
      isOpen,
      style: kind === 'word' && isReserved(own) ? 'keyword' : STYLES[kind],
    });
    from = to;
  }
  return tokens;
}

function tokenAt(text: string, from: number): Pick<SqlToken, 'kind' | 'to' | 'isOpen'> {
  if (text.startsWith('/*', from)) {
    const to = endOfComment(text, from);
    return { kind: 'comment', to: to ?? text.length, isOpen: to === undefined };
  }
  for (const [kind, pattern] of PATTERNS) {
    const match = matchAt(pattern, text, from);
    if (match) return { kind, to: from + match[0].length, isOpen: match[1] === '' };
  }
  // The placeholders of flows, portals and views, as Convert brings them along.
  const lead = matchAt(/[@$]?(?=\{)/y, text, from);
  const to = lead && endOfBrackets(text, from + lead[0].length);
  return to ? { kind: 'parameter', to } : { kind: 'symbol', to: from + (matchAt(SYMBOL, text, from)?.[0].length ?? 1) };
}

export function isReserved(name: string): boolean {
  return RESERVED.has(name.toLowerCase());
}

export function isSignificant({ kind }: SqlToken): boolean {
  return kind !== 'space' && kind !== 'comment';
}

/** The tokens that start in a span. */
export function tokensIn(tokens: readonly SqlToken[], { from, to }: Span): SqlToken[] {
  const before = (edge: number): number => countWhile(tokens, (each) => each.from < edge);
  return tokens.slice(before(from), before(to));
}

/** Without comments, and with one space wherever there was any. */
export function oneLine(tokens: readonly SqlToken[]): string {
  const own = tokens.filter(isSignificant);
  return own.map(({ text, from }, index) => (index && from > (own[index - 1]?.to ?? 0) ? ` ${text}` : text)).join('');
}

/** A text or a name, without its quotes or brackets. */
export function contentOf({ kind, text, isOpen }: SqlToken): string {
  if (kind !== 'string' && kind !== 'quoted') return text;
  const body = text.replace(/^N/i, '');
  const closer = body.startsWith('[') ? ']' : body.charAt(0);
  return body
    .slice(1, isOpen ? undefined : -1)
    .split(closer + closer)
    .join(closer);
}

export function spellName(name: string): string {
  return PLAIN_NAME.test(name) && !isReserved(name) ? name : `[${name.replace(/\]/g, ']]')}]`;
}

export function spellText(text: string): string {
  return `'${text.replace(/'/g, "''")}'`;
}
