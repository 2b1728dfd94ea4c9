/** Reads conditions and values. */
import type { ComparisonOperator } from '../../model/operators';
import { error } from '../../model/problem';
import type { Span, Word } from '../../model/syntax';
import { QUICK_FIND } from './functions';
import { readSelect } from './read-select';
import type { Scanner } from './scanner';
import type { Expression } from './statement';
import { contentOf } from './tokens';

const COMPARISONS: ReadonlyMap<string, ComparisonOperator> = new Map([
  ['=', 'eq'],
  ['<>', 'ne'],
  ['!=', 'ne'],
  ['>', 'gt'],
  ['>=', 'ge'],
  ['!<', 'ge'],
  ['<', 'lt'],
  ['<=', 'le'],
  ['!>', 'le'],
]);
const TAKES_DATE_PART = ['dateadd', 'datediff', 'datepart', 'datename', 'datetrunc'];

export function readCondition(scanner: Scanner): Expression {
  return scanner.nested(() => readList(scanner, 'or', () => readList(scanner, 'and', () => readNegation(scanner))));
}

function readList(scanner: Scanner, kind: 'and' | 'or', read: () => Expression): Expression {
  const start = scanner.peek();
  const first = read();
  const operands = [first];
  while (scanner.accept(kind.toUpperCase())) operands.push(read());
  return operands.length > 1 ? { kind, operands, span: scanner.since(start) } : first;
}

function readNegation(scanner: Scanner): Expression {
  const start = scanner.peek();
  if (!scanner.accept('NOT')) return readTest(scanner);
  const operand = scanner.nested(() => readNegation(scanner));
  return { kind: 'not', operand, span: scanner.since(start) };
}

function readTest(scanner: Scanner): Expression {
  const start = scanner.peek();
  if (scanner.accept('EXISTS')) return readSubquery(scanner, start);
  const left = readValue(scanner);
  const operator = COMPARISONS.get(scanner.peek().text);
  if (operator) {
    const symbol = scanner.take();
    const right = readValue(scanner, left);
    return { kind: 'comparison', operator, symbol, left, right, span: scanner.since(start) };
  }
  const tests: Record<string, () => Expression> = {
    LIKE() {
      const pattern = readValue(scanner);
      const escape = scanner.skip('ESCAPE') ? readValue(scanner) : undefined;
      return { kind: 'like', left, pattern, escape, span: scanner.since(start) };
    },
    IN() {
      if (scanner.at('( SELECT')) return readSubquery(scanner, start, left);
      scanner.require('(');
      scanner.expect({ kind: 'keyword', text: 'SELECT' });
      const values = readValues(scanner, () => readValue(scanner, left));
      return { kind: 'in', left, values, span: scanner.since(start) };
    },
    BETWEEN() {
      const low = readValue(scanner, left);
      scanner.require('AND');
      const values = [low, readValue(scanner, left)];
      return { kind: 'between', left, values, span: scanner.since(start) };
    },
    'IS NULL': () => ({ kind: 'isNull', left, span: scanner.since(start) }),
  };
  for (const [phrase, read] of Object.entries(tests)) {
    if (scanner.accept(phrase)) return read();
    if (!scanner.accept(phrase.replace(/^(IS )?/, '$1NOT '))) continue;
    const operand = read();
    return { kind: 'not', operand, span: operand.span };
  }
  if (scanner.skip('IS')) scanner.stumble('NULL');
  return left;
}

function readSubquery(scanner: Scanner, start: Span, left?: Expression): Expression {
  scanner.require('(');
  const select = scanner.nested(() => readSelect(scanner));
  scanner.require(')');
  return { kind: 'subquery', left, select, span: scanner.since(start) };
}

/** Up to and with the closing parenthesis. */
function readValues(scanner: Scanner, read: () => Expression): Expression[] {
  const values = [read()];
  while (scanner.skip(',')) values.push(read());
  scanner.require(')');
  return values;
}

/** `compared` is the other side of its comparison. */
export function readValue(scanner: Scanner, compared?: Expression): Expression {
  const product = (): Expression => readChain(scanner, ['*', '/', '%'], () => readOperand(scanner, compared));
  return scanner.nested(() => readChain(scanner, ['+', '-'], product));
}

function readChain(scanner: Scanner, operators: readonly string[], read: () => Expression): Expression {
  const start = scanner.peek();
  let left = read();
  while (left.kind !== 'star' && operators.includes(scanner.peek().text)) {
    scanner.deeper();
    const { text: operator } = scanner.take();
    const right = read();
    left = { kind: 'arithmetic', operator, left, right, span: scanner.since(start) };
  }
  return left;
}

export function readOperand(scanner: Scanner, compared?: Expression): Expression {
  const token = scanner.peek();
  const { kind, text } = token;
  const span = { from: token.from, to: token.to };
  if (scanner.place) scanner.expect({ kind: 'operand', ...scanner.place, compared });
  if (kind === 'string' || kind === 'guid') return { kind: 'text', text: contentOf(scanner.take()), span };
  if (kind === 'number' || kind === 'parameter') return { kind, text: scanner.take().text, span };
  if (scanner.skip('NULL')) return { kind: 'null', span };
  if (scanner.skip('TRUE') || scanner.skip('FALSE'))
    return { kind: 'number', text: /^t/i.test(text) ? '1' : '0', span };
  if (scanner.skip('CURRENT_TIMESTAMP')) return { kind: 'call', name: { ...span, text: 'getdate' }, values: [], span };
  if (scanner.skip('*')) return { kind: 'star', span };
  if (scanner.skip('-') || scanner.skip('+')) return readSigned(scanner, token);
  if (scanner.at('( SELECT')) scanner.fail(error(scanner.peek(1), 'sqlScalarSubquery'), 'unsupportedOption');
  if (scanner.skip('(')) {
    const inner = readCondition(scanner);
    scanner.require(')');
    return inner;
  }
  const isCall =
    kind === 'word' && scanner.peek(1).text === '(' && (scanner.atName() || /^(?:on|left|right)$/i.test(text));
  return isCall ? readCall(scanner) : readColumn(scanner, compared);
}

function readSigned(scanner: Scanner, sign: Word): Expression {
  const right = scanner.nested(() => readOperand(scanner));
  const span = scanner.since(sign);
  if (right.kind === 'number' && !right.text.startsWith('-'))
    return { ...right, text: sign.text.replace('+', '') + right.text, span };
  return { kind: 'arithmetic', operator: sign.text, left: { kind: 'number', text: '0', span }, right, span };
}

function readColumn(scanner: Scanner, compared?: Expression): Expression {
  const start = scanner.peek();
  if (scanner.at('DBO .') && scanner.peek(3).text === '.') scanner.skip('DBO .');
  const first = scanner.name();
  if (!scanner.skip('.')) return { kind: 'column', name: lowered(first), span: scanner.since(start) };
  if (scanner.place) scanner.expect({ kind: 'operand', ...scanner.place, qualifier: first, compared });
  if (scanner.skip('*')) return { kind: 'star', qualifier: first, span: scanner.since(start) };
  const name = lowered(scanner.name(true));
  return { kind: 'column', qualifier: first, name, span: scanner.since(start) };
}

export function lowered({ text, from, to }: Word): Word {
  return { text: text.toLowerCase(), from, to };
}

function readCall(scanner: Scanner): Expression {
  const name = lowered(scanner.take('function'));
  scanner.require('(');
  const distinct = scanner.skip('DISTINCT') || undefined;
  if (!distinct) scanner.skip('ALL');
  const call = (values: Expression[], text = name.text): Expression => {
    return { kind: 'call', name: { ...name, text }, values, distinct, span: scanner.since(name) };
  };
  if (name.text === 'cast' || name.text === 'convert') return call(readCast(scanner, name.text === 'cast'), 'cast');
  if (name.text === QUICK_FIND) return call(readValues(scanner, () => readCondition(scanner)));
  const values: Expression[] = [];
  if (TAKES_DATE_PART.includes(name.text)) {
    scanner.expect({ kind: 'datePart' });
    values.push(readWord(scanner));
    scanner.require(',');
  } else if (scanner.skip(')')) return call([]);
  return call([...values, ...readValues(scanner, () => readValue(scanner))]);
}

/** The value, the type, and for `CONVERT` perhaps a style. */
function readCast(scanner: Scanner, isValueFirst: boolean): Expression[] {
  const readType = (): Expression => {
    const type = readWord(scanner);
    // A length or a scale changes the value, so it stays a part of the type's name.
    if (!scanner.skip('(')) return type;
    readValues(scanner, () => readWord(scanner));
    const span = scanner.since(type.span);
    return { kind: 'text', text: scanner.text.slice(span.from, span.to), span };
  };
  if (!isValueFirst) {
    const type = readType();
    scanner.require(',');
    const values = readValues(scanner, () => readValue(scanner));
    return [...values.slice(0, 1), type, ...values.slice(1)];
  }
  const value = readValue(scanner);
  scanner.require('AS');
  const type = readType();
  scanner.require(')');
  return [value, type];
}

function readWord(scanner: Scanner): Expression {
  if (!['word', 'number', 'quoted', 'string'].includes(scanner.peek().kind)) scanner.stumble();
  const token = scanner.take();
  return { kind: 'text', text: contentOf(token).toLowerCase(), span: scanner.since(token) };
}
