/** Walks the tokens for the reader, and gets it past faults. */
import type { Fault } from '../../language';
import { MAX_DEPTH, MAX_FAULTS } from '../../model/limits';
import { error, type Problem } from '../../model/problem';
import { lastOf, word, type HighlightStyle, type Span, type Word } from '../../model/syntax';
import { slipAt } from './slips';
import type { Clause, Expectation, Select } from './statement';
import { contentOf, isReserved, isSignificant, type SqlToken } from './tokens';

const CLAUSE_WORDS = /^(?:from|where|group|having|order|offset|union|except|intersect|;)$/i;

/** Ends the reading of one part. */
class Halt extends Error {}

export class Scanner {
  readonly faults: Fault[] = [];
  readonly selects: Select[] = [];
  /** Where the reader is. */
  place?: { readonly select: Select; readonly clause: Clause };
  private readonly tokens: readonly SqlToken[];
  private readonly end: SqlToken;
  private index = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    all: readonly SqlToken[],
  ) {
    this.tokens = all.filter(isSignificant);
    this.end = { kind: 'end', ...word('', lastOf(this.tokens)?.to ?? 0) };
  }

  peek(ahead = 0): SqlToken {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  /** Whether these words or symbols come next. */
  at(phrase: string): boolean {
    if (!phrase.startsWith(this.peek().text.toUpperCase())) return false;
    return phrase.split(' ').every((each, ahead) => this.peek(ahead).text.toUpperCase() === each);
  }

  take(style?: HighlightStyle): SqlToken {
    const token = this.peek();
    if (style) token.style = style;
    this.index = Math.min(this.index + 1, this.tokens.length);
    return token;
  }

  /** Takes the phrase if it comes next. */
  skip(phrase: string): boolean {
    if (!this.at(phrase)) return false;
    for (const each of phrase.split(' ')) this.take(/\w/.test(each) ? 'keyword' : undefined);
    return true;
  }

  /** The same, for a phrase that completion offers. */
  accept(phrase: string): boolean {
    phrase.split(' ').forEach((_, ahead, words) => {
      const isBegun = !ahead || this.at(words.slice(0, ahead).join(' '));
      if (isBegun) this.expect({ kind: 'keyword', text: words.slice(ahead).join(' ') }, ahead);
    });
    return this.skip(phrase);
  }

  require(phrase: string): void {
    if (!(/\w/.test(phrase) ? this.accept(phrase) : this.skip(phrase))) this.stumble(phrase);
  }

  expect(expectation: Expectation, ahead = 0): void {
    (this.peek(ahead).expected ??= []).push(expectation);
  }

  atName(): boolean {
    const { kind, text } = this.peek();
    return kind === 'quoted' || (kind === 'word' && !isReserved(text));
  }

  /** After a dot, a reserved word is a name too, unless it starts the next clause. */
  name(isAfterDot = false): Word {
    const { kind, text, from } = this.peek();
    if (!this.atName() && !(isAfterDot && kind === 'word' && from === this.peek(-1).to)) this.stumble();
    const token = this.take();
    token.style = undefined;
    return { text: kind === 'word' ? text : contentOf(token), from, to: token.to };
  }

  /** From a token to the last that was taken. */
  since({ from }: Span): Span {
    return { from, to: Math.max(from, this.peek(-1).to) };
  }

  report(problem: Problem, reason: Fault['reason'] = 'syntax'): void {
    const isNew = lastOf(this.faults)?.span.from !== problem.span.from;
    if (isNew && this.faults.length < MAX_FAULTS) this.faults.push({ ...problem, reason });
  }

  fail(problem: Problem, reason?: Fault['reason']): never {
    this.report(problem, reason);
    throw new Halt();
  }

  /** The next token does not fit. `needed` is the one phrase that would. */
  stumble(needed?: string): never {
    const { problem, reason } = slipAt(this, needed);
    return this.fail(problem, reason);
  }

  /** Counts a level of nesting, or one more term of a chain, until the part that `nested` reads has ended. */
  deeper(): void {
    if (++this.depth > MAX_DEPTH) this.fail(error(this.peek(), ['tooDeep', MAX_DEPTH]), 'tooComplex');
  }

  nested<T>(read: () => T): T {
    const { depth, place } = this;
    try {
      this.deeper();
      return read();
    } finally {
      [this.depth, this.place] = [depth, place];
    }
  }

  /** After a fault in `read`, goes on at the next clause, or at one of `stops` outside parentheses. */
  recover(read: () => void, ...stops: string[]): void {
    const start = this.index;
    try {
      read();
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
      this.skipPart(start, stops);
    }
  }

  /** Reports the next token, and goes on at the clause after it. */
  skipStray(): void {
    const { problem, reason } = slipAt(this);
    this.report(problem, reason);
    this.skipPart(this.index, [], this.index + 1);
  }

  /** Reports the next token, and goes to the end of the text, or of the subquery. */
  skipRest(needed: string | undefined, isInSubquery: boolean): void {
    const { problem, reason } = slipAt(this, needed);
    this.report(problem, reason);
    for (let open = 0; this.peek() !== this.end; this.index++) {
      open += Number(this.at('(')) - Number(this.at(')'));
      if (open < 0 && isInSubquery) return;
    }
  }

  private skipPart(start: number, stops: readonly string[], failedAt = this.index): void {
    // Nobody reads so many faults, and each costs a thrown error.
    if (this.faults.length >= MAX_FAULTS) {
      this.index = this.tokens.length;
      return;
    }
    // For each open parenthesis, whether it holds a subquery. Any other may just lack its closer.
    const open: boolean[] = [];
    for (this.index = start; this.peek() !== this.end; this.index++) {
      const { text } = this.peek();
      const isStop = !open.length && [')', ...stops].includes(text.toUpperCase());
      if (this.index >= failedAt && (isStop || (CLAUSE_WORDS.test(text) && !open.includes(true)))) return;
      if (text === '(') open.push(this.at('( SELECT') || /^over$/i.test(this.peek(-1).text));
      if (text === ')') open.pop();
    }
  }
}
