/** A cursor over the tokens of one part of a URL. After a fault it skips to the next item of the list that it is in. */
import type { Expected, Fault, FaultReason } from '../../language';
import { MAX_DEPTH, MAX_FAULTS } from '../../model/limits';
import { COMPARISON_OPERATORS } from '../../model/operators';
import type { Want } from '../../model/place';
import { error, type Problem, type Wording } from '../../model/problem';
import { closestWords } from '../../model/spelling';
import { word, type HighlightStyle, type Span } from '../../model/syntax';
import type { Selection } from '../../model/tree';
import type { Options } from './read-options';
import {
  missingParentheses,
  misspeltKeyword,
  reasonAt,
  slipAt,
  unexpectedToken,
  UNIMPLEMENTED_OPERATORS,
} from './slips';
import type { ODataToken } from './tokens';

/** Aliases may name each other, so a short URL could otherwise unfold without bound. */
const MAX_TOKENS = 200_000;

const KEYWORDS = [
  ...COMPARISON_OPERATORS,
  ...'and or asc desc with as sum average min max true false filter groupby aggregate'.split(' '),
];

/** The path, or the value of a parameter. Its tokens leave white space out. */
export interface Part extends Span {
  readonly name?: ODataToken;
  readonly tokens: readonly ODataToken[];
}

/** Items between separators. `whole` is what goes when the only item is removed. */
export interface List {
  readonly items: readonly Span[];
  readonly whole?: Span;
}

/** Shared by the scanners of one URL. */
export interface ReadState {
  readonly text: string;
  readonly aliases: ReadonlyMap<string, Part>;
  readonly faults: Fault[];
  /** Each list comes after the lists inside it. */
  readonly lists: List[];
  readonly options: Map<Selection, Options>;
  depth: number;
  tokens: number;
}

/** Gives up the item that is being read. */
class Skip extends Error {}
/** Gives up the whole text. */
export class Halt extends Error {}

export class Scanner {
  private readonly end: ODataToken;
  private index = 0;
  private faultIndex = -1;
  /** The separators and the closing bracket at which the present item may end. */
  ends: readonly string[] = [];

  constructor(
    readonly state: ReadState,
    readonly part: Part,
  ) {
    this.end = { kind: 'end', ...word('', part.to) };
    if ((state.tokens += part.tokens.length) > MAX_TOKENS) this.halt(['tooManyTokens', MAX_TOKENS]);
  }

  /** A negative `ahead` looks back. */
  peek(ahead = 0): ODataToken {
    return this.part.tokens[this.index + ahead] ?? this.end;
  }

  next(style?: HighlightStyle): ODataToken {
    const token = this.peek();
    if (token.fault) this.fault(token.fault.problem, token.fault.isUneven ? 'quote' : 'end');
    token.style = style ?? token.style;
    if (token !== this.end) this.index++;
    return token;
  }

  /** A string's text includes its quotes, so it never equals a keyword. */
  at(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    return this.at(text) && Boolean(this.next());
  }

  name(style?: HighlightStyle, expected: Expected = 'name'): ODataToken {
    return this.peek().kind === 'name' ? this.next(style) : this.unexpected(expected);
  }

  /** Notes what could stand at the cursor, unless that is noted already. */
  want(wants: () => readonly Want[]): void {
    this.peek().wants ??= wants;
  }

  /** Takes one of some keywords, also where it is misspelt or written as a symbol. */
  keyword<T extends string>(wanted: readonly T[], style: HighlightStyle = 'keyword'): T | undefined {
    const meant = this.meant(wanted);
    if (!meant) return undefined;
    if (!this.at(meant)) {
      this.skipSlip();
      this.faultIndex = -1;
      this.fault(misspeltKeyword(this, meant), 'end');
    }
    this.next(style);
    return meant;
  }

  /** Whether `$name=` comes next, perhaps after a separator. */
  atOption(): boolean {
    const skipped = Number(/^[,;&]$/.test(this.peek().text));
    return /^\$\w/.test(this.peek(skipped).text) && this.peek(skipped + 1).text === '=';
  }

  atEnd(): boolean {
    return this.peek() === this.end || this.meant(this.ends) !== undefined || this.atOption();
  }

  /** The items that could be read. `read` is given those so far, and later finds all of them in that array. */
  list<T>(separator: string, read: (items: readonly T[]) => T | undefined, goesOn?: () => boolean): T[] {
    const items: T[] = [];
    const spans: Span[] = [];
    const style = separator.length > 1 ? 'keyword' : 'punctuation';
    do {
      const first = this.peek();
      const item = this.item(() => read(items), [...this.ends, separator]);
      if (item !== undefined) items.push(item);
      spans.push(this.spanFrom(first));
    } while (goesOn ? goesOn() : !this.atOption() && this.keyword([separator], style));
    if (spans.length > 1) this.state.lists.push({ items: spans });
    return items;
  }

  /** Reads all up to a separator. Where that fails, the rest is skipped, and the result is undefined. */
  item<T>(read: () => T, ends = this.ends): T | undefined {
    const [start, outer, depth] = [this.index, this.ends, this.state.depth];
    this.ends = ends;
    try {
      const result = read();
      return this.atEnd() ? result : this.unexpected(ends.includes(')') || ends.includes(']') ? 'parenthesis' : 'end');
    } catch (thrown) {
      if (!(thrown instanceof Skip)) throw thrown;
      this.ends = ends;
      this.skipItem(start);
      this.faultIndex = this.index;
      return undefined;
    } finally {
      [this.ends, this.state.depth] = [outer, depth];
    }
  }

  /** Moves past the rest of the item that began at `start`, with all its brackets. */
  skipItem(start = this.index): void {
    const stuck = this.index;
    let open = 0;
    for (this.index = start; this.peek() !== this.end; this.index++) {
      const { kind, text } = this.peek();
      const isEnd = kind === 'symbol' ? this.meant(this.ends) : this.ends.includes(text.toLowerCase());
      if (isEnd && this.index >= stuck && open <= 0) break;
      open += Number(/^[([{]$/.test(text)) - Number(/^[)\]}]$/.test(text));
    }
  }

  inBrackets<T>(read: () => T, open = '(', close = ')'): T {
    if (!this.accept(open)) this.unexpected('other');
    const outer = this.ends;
    this.ends = [close];
    const result = read();
    this.ends = outer;
    if (this.accept(close)) return result;
    if (this.peek() !== this.end || close !== ')') this.unexpected('parenthesis');
    this.fault(missingParentheses(this), 'parenthesis');
    return result;
  }

  nested<T>(read: () => T): T {
    if (++this.state.depth > MAX_DEPTH) this.halt(['tooDeep', MAX_DEPTH]);
    const result = read();
    this.state.depth--;
    return result;
  }

  /** Reads what the alias at the cursor stands for. An undefined alias is null. */
  throughAlias<T>(read: (scanner: Scanner) => T): T {
    const { from, to, text } = this.next();
    const part = this.state.aliases.get(text) ?? { ...this.part, tokens: [{ kind: 'name', text: 'null', from, to }] };
    return this.nested(() => {
      const scanner = new Scanner(this.state, part);
      const result = read(scanner);
      return scanner.peek() === scanner.end ? result : scanner.unexpected('end');
    });
  }

  /** From the start of `first` to the end of the last token read. */
  spanFrom(first: Span): Span {
    return { from: first.from, to: this.index ? Math.max(first.from, this.peek(-1).to) : first.from };
  }

  /** A second fault at one token would only follow from the first, so it is dropped. */
  fault(problem: Problem, expected?: Expected, reason: FaultReason = 'syntax'): void {
    const { part, state } = this;
    if (this.faultIndex === this.index && expected) return;
    if (expected) this.faultIndex = this.index;
    const stop = expected && { expected, token: this.peek(), part };
    if (state.faults.push({ ...problem, reason: part.name ? reason : 'path', stop }) >= MAX_FAULTS) throw new Halt();
  }

  /** Reports a fault, and gives up the item. */
  skip(problem: Problem, expected?: Expected, reason?: FaultReason): never {
    this.fault(problem, expected, reason);
    // A slip may hold separators, as `between 1 and 2` does. A lone token may be the end of the item, and so stays.
    const isLone = problem.span.from === this.peek().from && problem.span.to === this.peek().to;
    while (!isLone && this.peek().from < problem.span.to && this.peek() !== this.end) this.index++;
    throw new Skip();
  }

  unexpected(expected: Expected): never {
    const { fault } = this.peek();
    if (fault) this.skip(fault.problem, fault.isUneven ? 'quote' : expected);
    return this.skip(slipAt(this) ?? unexpectedToken(this, expected), expected, reasonAt(this));
  }

  /** Gives up the item where it is written as another language would have it. */
  skipSlip(): void {
    const problem = slipAt(this);
    if (problem) this.skip(problem, 'end', reasonAt(this));
  }

  private meant<T extends string>(wanted: readonly T[]): T | undefined {
    const { kind, text } = this.peek();
    const exact = wanted.find((each) => each === text);
    if (exact ?? (!wanted.length || (kind !== 'name' && kind !== 'symbol'))) return exact;
    if (KEYWORDS.includes(text) || UNIMPLEMENTED_OPERATORS.includes(text) || this.atOption()) return undefined;
    const near = closestWords(text, KEYWORDS);
    return wanted.find((each) => near.includes(each));
  }

  /** What was found so far may only follow from this fault, so it alone is reported. */
  private halt(wording: Wording): never {
    this.state.faults.splice(0, Infinity, { ...error(this.peek(), wording), reason: 'tooComplex' });
    throw new Halt();
  }
}
