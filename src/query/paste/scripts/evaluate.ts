/**
 * Follows code from top to bottom, to learn which texts it builds. Nothing is run. It knows strings, variables, lists,
 * objects and the functions of calls.ts. Whatever else gives a value is a hole.
 */
import { MAX_DEPTH } from '../../model/limits';
import { holds, type Span } from '../../model/syntax';
import { slice, type Excerpt } from '../excerpt';
import { formatted, resultOf, type Call } from './calls';
import { Cursor } from './cursor';
import { mutate } from './mutations';
import type { Dialect, StringLiteral } from './strings';
import { endOfBranch, tokenize, TooComplex, type Token } from './tokens';
import { constant, mayBeQuery, NOTHING, partsOf, textOf, through, unknown } from './values';
import type { Item, Part, Text, Value } from './values';
import { Variables } from './variables';

/** Told of each value that the code builds, and of each call that it is handed to. */
export interface Observer {
  literal(text: Text, span: Span): void;
  value(value: Value): void;
  call(name: string, items: readonly Item[], span: Span): void;
}

/** So that a text which doubles itself cannot hang the page. */
const MAX_STEPS = 2_000_000;
const MAX_EXPRESSION_LENGTH = 300;
const BRANCHING = /^(?:if|else|elif|elseif|for|foreach|foreach-object|while|switch)$/i;
const OPERATOR = /^(?:\?\??|\|\||&&|[=!]==?|[<>]=?|if|or|and)$/;
/** A message may start with a query, and is none. */
const LOGGING = /(?:^|\.)(?:log\w*|print|writeline|trace|debug|info|warn|error|alert|write-\w+)$/;
const CONSTANTS: Readonly<Record<string, string>> = { 'string.empty': '', 'environment.newline': '\n' };
const NOT_KNOWN: Text = { parts: [{}] };

export class Evaluation {
  readonly comments: Span[] = [];
  private readonly variables = new Variables((span) => this.unknown(span));
  private readonly isJavaScript: boolean;
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly code: Excerpt,
    private readonly dialect: Dialect,
    private readonly observer: Observer,
  ) {
    this.isJavaScript = dialect === 'plain' && /\b(?:var|let|const) /.test(code.text);
  }

  /** The statements in a span of the code. */
  read(span: Span): Item[] {
    return this.items({ tokens: tokenize(this.code, span, this.dialect, this.comments), text: '' });
  }

  private items({ tokens, text }: Pick<Token, 'tokens' | 'text'>, isLogged = false): Item[] {
    if (++this.depth > MAX_DEPTH) throw new TooComplex();
    const cursor = new Cursor(tokens, this.dialect, text);
    const items: Item[] = [];
    for (let token; (token = cursor.peek());) {
      // PowerShell's `% { … }` is ForEach-Object.
      if (BRANCHING.test(token.text) || (token.text === '%' && cursor.peek(1)?.text === '{')) {
        this.variables.branch({ from: token.to, to: endOfBranch(this.code.text, tokens, cursor.index++, this.count) });
        this.items({ tokens: cursor.takeTest(), text: '(' });
      } else if (token.kind === 'symbol') {
        cursor.index++;
      } else {
        const item = this.item(cursor);
        if (!isLogged) this.observer.value(item.value);
        items.push(item);
      }
    }
    this.depth--;
    return items;
  }

  /** An expression, perhaps with a name before it, as an assignment, a member or a named argument has. */
  private item(cursor: Cursor): Item {
    const isQuoted = cursor.peek()?.kind === 'string';
    let item = this.spanned(cursor, () => this.expression(cursor));
    const name = this.nameOf(item.span);
    // A loop's counter has its first value in the loop's first turn.
    if (cursor.accept(/^\+\+$/) && cursor.peek()) this.variables.forget(name);
    const key = isQuoted ? textOf(item.value) : name.replace(/^#"|"$/g, '');
    // A type may stand between a name and its value, as in `xml: string = …`.
    for (let operator; !cursor.opensBlock && (operator = cursor.accept(/^(?::|[+&]?=)$/));) {
      item = { ...this.spanned(cursor, () => this.expression(cursor)), key };
      if (operator === ':') continue;
      if (NOTHING.test(this.codeOf(item.span))) {
        this.variables.forget(name);
        continue;
      }
      const usesItself = this.nameOf(item.span)
        .split(/[^\w$]/)
        .includes(name);
      const value =
        operator === '=' ? this.variables.assign(name, item, usesItself) : this.variables.append(name, item);
      item = { ...item, value };
    }
    return item;
  }

  /** A choice or a test is not followed, so its result is not known. */
  private expression(cursor: Cursor): Value {
    const start = cursor.index;
    let value = this.powerShellOperators(cursor, this.sum(cursor));
    for (
      let isOpen = false, operator;
      !cursor.startsStatement && (operator = cursor.accept(isOpen ? /^(?::|else)$/ : OPERATOR));
    ) {
      isOpen = operator === '?' || operator === 'if';
      this.variables.branch(cursor.peek() ?? cursor.spanFrom(start));
      // A comparison's sides are no results.
      const isChoice = /^(?:[?|&]+|:|\w+)$/.test(operator);
      for (const side of [value, this.sum(cursor)]) if (isChoice) this.observer.value(side);
      value = this.unknown(cursor.spanFrom(start));
    }
    return value;
  }

  private powerShellOperators(cursor: Cursor, left: Value): Value {
    let value = left;
    for (let operator; (operator = cursor.accept(/^-(?:f|join|replace)$/i));) {
      const start = cursor.index - 1;
      const items: Item[] = [];
      do items.push(this.spanned(cursor, () => this.operand(cursor)));
      while (cursor.accept(/^,$/));
      const name = operator.toLowerCase().replace(/^-f$/, '-format').replace('-', '.');
      const span = cursor.spanFrom(start);
      value = this.result(this.callOf(name, value, items, span), span);
    }
    return value;
  }

  private sum(cursor: Cursor): Value {
    const start = cursor.index;
    const terms: Item[] = [];
    do terms.push(this.spanned(cursor, () => this.term(cursor)));
    while (cursor.accept(/^[+&]$/) ?? cursor.continuesString);
    const next = cursor.peek();
    // The rest of the line may belong to the text.
    if (next && cursor.goesOn && mayBeQuery(terms[0]?.value)) terms.push({ value: this.unknown(next), span: next });
    if (terms[0] && !terms[1]) return terms[0].value;
    const parts = terms.flatMap(({ value, span }) => partsOf(value, () => this.unknown(span)));
    // Numbers are added, not joined.
    return parts.some(({ origin }) => origin) ? { parts } : this.unknown(cursor.spanFrom(start));
  }

  private term(cursor: Cursor): Value {
    const start = cursor.index;
    let value = this.operand(cursor);
    for (let operator; (operator = cursor.accept(/^[*/%-]$/));) {
      const given = this.spanned(cursor, () => this.operand(cursor));
      const filled = operator === '%' ? formatted(value, [given], this.codeOf, 'percents') : undefined;
      value = filled ?? this.unknown(cursor.spanFrom(start));
    }
    return value;
  }

  /** A value with the members, indexes and calls that follow it. */
  private operand(cursor: Cursor): Value {
    cursor.skipPrefixes();
    const start = cursor.index;
    let value = this.primary(cursor);
    let receiver: Value | undefined;
    // The names that lead to a call, as in `string.Format`, and the variable that the call is on.
    let path = cursor.peek(-1)?.kind === 'string' ? '' : this.nameOf(cursor.spanFrom(start)).replace(/[[\]]/g, '');
    let owner = '';
    for (let isChain = false; ;) {
      if (cursor.hasReadParameters) this.declare(cursor.peek(-1));
      const before = cursor.spanFrom(start);
      cursor.skipTypes();
      const token = cursor.peek();
      const member = /^(?:\??\.|::)$/.test(token?.text ?? '') ? cursor.peek(1) : undefined;
      if (!token || (!member && !cursor.isApplied)) return value;
      cursor.index += member ? 2 : 1;
      const span = cursor.spanFrom(start);
      if (token.text === '(') {
        value = this.call(path, receiver, owner, token, span);
        // Each call of a chain such as `sb.Append(a).Append(b)` gives the same builder.
        isChain = /\.append\w*$/i.test(path);
        [receiver, path] = [undefined, ''];
        continue;
      }
      const key = member?.text ?? textOf(this.items(token)[0]?.value);
      if (!isChain) owner = this.nameOf(before);
      receiver = token.text === '::' ? undefined : value;
      path = `${path.slice(-MAX_EXPRESSION_LENGTH)}.${key}`;
      value = this.variable(span, value.items?.find((item) => item.key === key)?.value);
    }
  }

  /** A function's parameter is no variable of that name from elsewhere, and an empty default is not its value. */
  private declare(group: Token | undefined): void {
    for (const token of group?.tokens.filter(({ kind }) => kind === 'name') ?? []) {
      const name = this.nameOf(token);
      const origin = this.variables.get(name, token.from)?.parts?.find(({ excerpt }) => excerpt?.text)?.origin;
      if (!origin || !group || !holds(group, origin.from)) this.variables.forget(name);
    }
  }

  private primary(cursor: Cursor): Value {
    const token = cursor.peek();
    if (!token || token.kind === 'symbol') return this.unknown(cursor.spanFrom(cursor.index - 1));
    cursor.index++;
    const { kind, text, literal, tokens } = token;
    if (literal) return this.string(literal);
    if (kind === 'number' || /^(?:true|false)$/.test(text)) return { parts: [{ excerpt: slice(this.code, token) }] };
    if (kind === 'group') {
      const items = this.items(token);
      const isBlock = text === '{' && (this.dialect === 'powerShell' || tokens.some((each) => each.text === ';'));
      if (isBlock) return this.unknown(token);
      return /^\$?\($/.test(text) && items[0] && !items[1] ? items[0].value : { items };
    }
    return this.dialect === 'powerShell' && /^[a-z]/i.test(text) ? this.command(cursor, token) : this.variable(token);
  }

  /** PowerShell's `Name value -Key value`. */
  private command(cursor: Cursor, command: Token): Value {
    const items: Item[] = [];
    const start = cursor.index - 1;
    for (let token, key; (token = cursor.peek()) && token.gap === 'space' && token.kind !== 'symbol';) {
      const { kind, text } = token;
      const word = { parts: [constant(text, this.code.toEditor(token))] };
      const isWord = kind === 'name' && !text.startsWith('$');
      const item = this.spanned(cursor, () => (isWord && cursor.accept(/./) ? word : this.operand(cursor)));
      if (!text.startsWith('-')) items.push({ ...item, key });
      key = text.startsWith('-') ? text.slice(1) : undefined;
    }
    const name = command.text.toLowerCase();
    if (!LOGGING.test(name)) for (const { value } of items) this.observer.value(value);
    const span = cursor.spanFrom(start);
    return items.length ? this.result(this.callOf(name, undefined, items, span), span) : this.variable(command);
  }

  /** `owner` is the name of the variable that holds the receiver. */
  private call(path: string, receiver: Value | undefined, owner: string, group: Token, span: Span): Value {
    const { variables } = this;
    if (/\.(?:foreach|each|map)$/i.test(path)) variables.branch(group);
    const isLogged = LOGGING.test(path.toLowerCase());
    const call = this.callOf(path, receiver, this.items(group, isLogged), span);
    const changed = receiver && mutate(variables, call, { owner, span, inEditor: this.code.toEditor(span) });
    if (changed) return changed;
    for (const { value, span: own } of isLogged ? [] : call.items) {
      if (value.parts && value.isBuilder) this.observer.value(variables.change(this.nameOf(own), span) ?? value);
    }
    return this.result(call, span);
  }

  private callOf(path: string, receiver: Value | undefined, items: readonly Item[], span: Span): Call {
    const replacesFirst = this.isJavaScript && path.endsWith('.replace');
    return {
      name: path.toLowerCase(),
      replacesFirst,
      receiver,
      items,
      unknown: () => this.unknown(span),
      codeOf: this.codeOf,
    };
  }

  private result(call: Call, span: Span): Value {
    const result = resultOf(call);
    if (!result && !LOGGING.test(call.name)) this.observer.call(call.name, call.items, span);
    return this.counted(result ?? call.unknown());
  }

  private string(literal: StringLiteral): Text {
    const parts = literal.pieces.flatMap((piece): Part[] => {
      if (!('expression' in piece)) return [{ excerpt: piece, origin: literal }];
      const [item, second] = this.read(piece.expression);
      const [name, expression] = [this.codeOf(piece), this.codeOf(piece.expression)];
      // PowerShell's `${name}` is `$name`.
      const value = this.variables.get(`$${expression.toLowerCase()}`, piece.from) ?? item?.value;
      // After a colon or a comma comes a format, which changes the value.
      const known = value && !second && item?.key === undefined ? partsOf(value, () => NOT_KNOWN) : NOT_KNOWN.parts;
      return through({ parts: known }, { name, expression, span: this.code.toEditor(piece) }).parts ?? [];
    });
    const text = { parts: parts.length > 1 ? parts.filter(({ excerpt, hole }) => hole ?? excerpt?.text) : parts };
    this.observer.literal(text, literal);
    return text;
  }

  private variable(span: Span, member?: Value): Value {
    const expression = this.codeOf(span);
    const fixed = CONSTANTS[expression.toLowerCase()];
    if (typeof fixed === 'string') return { parts: [constant(fixed, this.code.toEditor(span))] };
    const value = member ?? this.variables.get(this.nameOf(span), span.from) ?? NOT_KNOWN;
    const name = /^\$\w+$/.test(expression) ? expression : `{${expression}}`;
    return this.counted(through(value, { name, expression, span: this.code.toEditor(span) }));
  }

  private spanned(cursor: Cursor, read: () => Value): Item {
    const start = cursor.index;
    return { value: read(), span: cursor.spanFrom(start) };
  }

  private counted(value: Value): Value {
    for (const { excerpt } of value.parts ?? []) this.count(1 + (excerpt?.text.length ?? 0) / 100);
    return value;
  }

  private readonly count = (steps: number): void => {
    if ((this.steps += steps) > MAX_STEPS) throw new TooComplex();
  };

  private unknown(span: Span): Text {
    return unknown(this.codeOf(span), this.code.toEditor(span));
  }

  /** Without comments, and on one line. */
  private readonly codeOf = ({ from, to }: Span): string => {
    const code = this.code.text.slice(from, Math.min(to, from + MAX_EXPRESSION_LENGTH));
    return code
      .replace(/\/\*.*?\*\//g, '')
      .replace(/\s+/g, ' ')
      .trim();
  };

  /** PowerShell's names know no letter case, and may follow a type. */
  private nameOf(span: Span): string {
    const name = this.codeOf(span);
    return this.dialect === 'powerShell' ? name.replace(/^\[[\w.]+\] ?(?=\$)/, '').toLowerCase() : name;
  }
}
