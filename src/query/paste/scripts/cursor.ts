import { lastOf, type Span } from '../../model/syntax';
import type { Dialect } from './strings';
import type { Token } from './tokens';

const MAX_TEST_LENGTH = 50;

/** A place among the tokens of one pair of brackets. */
export class Cursor {
  index = 0;

  constructor(
    readonly tokens: readonly Token[],
    private readonly dialect: Dialect,
    private readonly bracket = '',
  ) {}

  /** A negative `ahead` looks back. */
  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  accept(wanted: RegExp): string | undefined {
    const text = this.peek()?.text ?? '';
    if (!wanted.test(text)) return undefined;
    this.index++;
    return text;
  }

  /** From the token at `start` to the last one read. */
  spanFrom(start: number): Span {
    const to = (this.peek(-1) ?? lastOf(this.tokens))?.to ?? 0;
    return { from: Math.min(this.tokens[start]?.from ?? to, to), to };
  }

  /** Python joins strings that stand side by side. */
  get continuesString(): boolean {
    const next = this.peek();
    const areStrings = this.peek(-1)?.kind === 'string' && next?.kind === 'string' && this.dialect === 'plain';
    return areStrings && (next.gap !== 'line' || this.bracket === '(');
  }

  /** A word here starts a statement, and is no operator. */
  get startsStatement(): boolean {
    const next = this.peek();
    return next?.kind === 'name' && (next.gap === 'line' || this.peek(-1)?.text === '{');
  }

  /** Python's colon before an indented block. After a string, a colon makes a key. */
  get opensBlock(): boolean {
    return this.peek()?.text === ':' && this.peek(1)?.gap === 'line' && this.peek(-1)?.kind !== 'string';
  }

  /** Whether the brackets that come next call or index what was just read. */
  get isApplied(): boolean {
    const { gap, text = '' } = this.peek() ?? {};
    return /^[([]$/.test(text) && (this.dialect === 'powerShell' ? gap === 'none' : gap !== 'line');
  }

  /** Whether the brackets that were just read hold the parameters of a function. */
  get hasReadParameters(): boolean {
    const [keyword, name, next] = [-3, -2, 0].map((ahead) => this.peek(ahead)?.text.toLowerCase());
    return (
      this.peek(-1)?.text === '(' &&
      keyword !== 'new' &&
      (next === '{' || next === '=>' || keyword === 'def' || name === 'param')
    );
  }

  /** Whether the line goes on in a way that no expression that we know does. */
  get goesOn(): boolean {
    const { kind, gap = 'line', text = '' } = this.peek() ?? {};
    if (gap === 'line' || this.dialect === 'powerShell') return false;
    return kind === 'name'
      ? !/^(?:if|else|for|in|then|or|and|meta)$/.test(text)
      : /^(?:[{<>^~@#]|>=|[=!]==?)$/.test(text);
  }

  /** Takes the test of a branch: what is in parentheses, or else Python's words up to the colon. */
  takeTest(): Token[] {
    const rest = this.tokens.slice(this.index, this.index + MAX_TEST_LENGTH);
    const end = rest.findIndex(({ text, gap }) => /^[:={;]$/.test(text) || gap === 'line');
    const length = rest[end]?.text === ':' ? end + 1 : Number(rest[0]?.text === '(');
    this.index += length;
    return rest.slice(0, length).filter(({ text }) => text !== ':');
  }

  /** Moves past `<string>`, `!` and `as string`, which change no value. */
  skipTypes(): void {
    for (let token; (token = this.peek()) && token.gap !== 'line';) {
      const rest = token.text === '<' && token.gap === 'none' ? this.tokens.slice(this.index, this.index + 20) : [];
      const end = rest.findIndex(({ kind, text }) => kind !== 'name' && !/^[<>,.?[]$/.test(text));
      if (rest[end - 1]?.text === '>') this.index += end;
      else if (token.text === 'as' || (token.text === '!' && token.gap === 'none')) this.index += token.text.length;
      else return;
    }
  }

  /** Moves past keywords and casts, which change no text. */
  skipPrefixes(): void {
    for (let token, next; (token = this.peek()) && (next = this.peek(1)) && next.gap !== 'line'; this.index++) {
      const { text, tokens } = token;
      const isType = tokens.length > 0 && tokens.every((each) => each.kind === 'name' || /^[.?]$/.test(each.text));
      const isOperand = /^(?:name|string)$/.test(next.kind) && !/^(?:-|if$)/.test(next.text);
      const isCast = text === (this.dialect === 'powerShell' ? '[' : '(') && isType && isOperand;
      const isArray = text === '[' && !tokens.length && next.text === '{';
      if (!isCast && !isArray && !/^(?:new|await|return|!)$/.test(text)) return;
    }
  }
}
