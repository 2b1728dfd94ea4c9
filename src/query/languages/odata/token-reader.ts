import { fail, MAX_DEPTH, type SyntaxReason } from '../../model/problem';
import type { Span } from '../../model/tree';
import type { UrlParameter } from '../../model/url';
import { tokenizeOData, type Token } from './tokens';

/** Aliases may name each other, so a short URL could otherwise unfold without bound. */
const MAX_TOKENS = 200_000;

/** Shared by the readers of one URL. */
export interface ParseState {
  readonly aliases: ReadonlyMap<string, UrlParameter>;
  depth: number;
  tokens: number;
}

/** A cursor over the tokens of one path or parameter value, which words its failures as the service does. */
export class TokenReader {
  private readonly tokens: readonly Token[];
  private readonly end: Token;
  private index = 0;

  constructor(
    private readonly text: string,
    private readonly offset: number,
    private readonly state: ParseState,
    private readonly reason: SyntaxReason = 'syntax',
  ) {
    this.tokens = tokenizeOData(text, offset);
    this.end = { kind: 'end', text: '', from: offset + text.length, to: offset + text.length };
    state.tokens += this.tokens.length;
    if (state.tokens > MAX_TOKENS) {
      fail('tooComplex', `The query has more than ${MAX_TOKENS} tokens.`, { from: offset, to: this.end.to });
    }
    const open = this.tokens.find((token) => token.kind === 'unterminated');
    if (open) this.fail('There is an unterminated literal', open, open.to);
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** A quoted string's text includes its quotes, so it never equals a keyword. */
  at(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    const found = this.at(text);
    if (found) this.index++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(text === ')' ? "')' or operator expected" : 'Syntax error');
  }

  expectEnd(): void {
    if (this.peek().kind !== 'end') this.fail('Syntax error', this.peek(), this.peek().to);
  }

  name(): Token {
    if (this.peek().kind !== 'name') this.fail('An identifier was expected');
    return this.next();
  }

  separated<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** From the start of `first` to the end of the last token read. */
  spanFrom(first: Span): Span {
    return { from: first.from, to: Math.max(first.from, (this.tokens[this.index - 1] ?? this.end).to) };
  }

  nested<T>(parse: () => T): T {
    if (++this.state.depth > MAX_DEPTH) {
      fail('tooComplex', `The query is nested more than ${MAX_DEPTH} levels deep.`, spanOf(this.peek()));
    }
    const result = parse();
    this.state.depth--;
    return result;
  }

  /** Reads what the alias at the cursor stands for. An undefined alias is null. */
  throughAlias<T>(parse: (reader: TokenReader) => T): T {
    const token = this.next();
    const alias = this.state.aliases.get(token.text);
    return this.nested(() => {
      const reader = new TokenReader(alias?.value ?? 'null', alias?.valueAt ?? token.from, this.state);
      const result = parse(reader);
      reader.expectEnd();
      return result;
    });
  }

  fail(what: string, token: Token = this.peek(), position = token.from): never {
    const message =
      this.reason === 'path'
        ? 'Bad Request - Error in query syntax.'
        : `${what} at position ${position - this.offset} in '${this.text}'.`;
    return fail(this.reason, message, spanOf(token));
  }
}

export function spanOf({ from, to }: Span): Span {
  return { from, to };
}
