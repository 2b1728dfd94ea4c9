/** `$filter`, with OData 4.0's precedence: `not`, then comparisons, then `and`, then `or`. */
import {
  expectedValues,
  isComparisonOperator,
  odataOperator,
  OPERATORS,
  valueParameters,
  type ConditionOperator,
} from '../../model/operators';
import { fail } from '../../model/problem';
import type { Column, Condition, Filter, Lambda, Literal, Operand } from '../../model/tree';
import { isList, parseColumn, parseLiteral, parseOperand, parseParameters } from './parse-values';
import { spanOf, type TokenReader } from './token-reader';
import type { Token } from './tokens';

const UNIMPLEMENTED_OPERATORS = ['in', 'has', 'add', 'sub', 'mul', 'div', 'mod'];

export function parseFilter(reader: TokenReader): Filter {
  return reader.nested(() => parseGroup(reader, 'or', () => parseGroup(reader, 'and', () => parseComparison(reader))));
}

function parseGroup(reader: TokenReader, type: 'and' | 'or', parseItem: () => Filter): Filter {
  const first = reader.peek();
  const filter = parseItem();
  if (!reader.accept(type)) return filter;
  return { kind: 'group', type, filters: [filter, ...reader.separated(type, parseItem)], span: reader.spanFrom(first) };
}

function parseComparison(reader: TokenReader): Filter {
  const first = reader.peek();
  const left = parseUnary(reader);
  const operator = reader.peek().text;
  if (!isComparisonOperator(operator)) return left;
  reader.next();
  const right = parseUnary(reader);
  const span = reader.spanFrom(first);
  if (left.kind === 'operand' && right.kind === 'operand') {
    return { kind: 'comparison', operator, left: left.operand, right: right.operand, span };
  }
  if (left.kind === 'not' && left.filter.kind === 'operand') {
    fail('syntax', `'not' binds more tightly than '${operator}'. Put the comparison in parentheses.`, span);
  }
  // `contains(a,'b') eq true` is the function itself.
  const truth = right.kind === 'operand' ? booleanOf(right.operand) : undefined;
  if (truth === undefined || (operator !== 'eq' && operator !== 'ne')) {
    fail('syntax', `A condition can only be compared with true or false, by 'eq' or 'ne'.`, span);
  }
  return truth === (operator === 'eq') ? left : { kind: 'not', filter: left, span };
}

function booleanOf(operand: Operand): boolean | undefined {
  return operand.kind === 'literal' && operand.type === 'boolean' ? operand.text === 'true' : undefined;
}

function parseUnary(reader: TokenReader): Filter {
  const first = reader.peek();
  if (reader.accept('not')) {
    return { kind: 'not', filter: reader.nested(() => parseUnary(reader)), span: reader.spanFrom(first) };
  }
  const filter = parsePrimary(reader);
  if (UNIMPLEMENTED_OPERATORS.includes(reader.peek().text)) {
    fail('notImplemented', 'The method or operation is not implemented.', spanOf(reader.peek()));
  }
  return filter;
}

function parsePrimary(reader: TokenReader): Filter {
  const first = reader.peek();
  if (first.kind === 'alias') return reader.throughAlias(parseFilter);
  if (reader.accept('(')) {
    const filter = parseFilter(reader);
    reader.expect(')');
    return filter;
  }
  const operand = parseOperand(reader);
  if (operand.kind === 'literal' || !reader.at('(')) return { kind: 'operand', operand, span: reader.spanFrom(first) };
  return parseCall(reader, operand, first);
}

function parseCall(reader: TokenReader, callee: Column, first: Token): Filter {
  const { name, path } = callee;
  if ((name === 'any' || name === 'all') && path.length) return parseLambda(reader, name, path, first);
  const operator = odataOperator(name);
  if (!operator || (path.length && OPERATORS[operator].stringFunction)) {
    fail('unknownFunction', `An unknown function with name '${name}' was found.`, reader.spanFrom(first));
  }
  if (OPERATORS[operator].queryFunction) return parseQueryFunction(reader, operator, callee, first);
  reader.expect('(');
  const column = parseColumn(reader);
  reader.expect(',');
  const values = [parseLiteral(reader)];
  reader.expect(')');
  return { kind: 'condition', operator, column, values, span: reader.spanFrom(first) };
}

function parseLambda(reader: TokenReader, quantifier: 'any' | 'all', path: readonly string[], first: Token): Lambda {
  const collection: Column = {
    kind: 'column',
    path: path.slice(0, -1),
    name: path[path.length - 1] ?? '',
    span: { from: first.from, to: first.from + path.join('/').length },
  };
  reader.expect('(');
  if (quantifier === 'any' && reader.accept(')')) {
    return { kind: 'lambda', quantifier, collection, span: reader.spanFrom(first) };
  }
  const variable = reader.name().text;
  reader.expect(':');
  const filter = parseFilter(reader);
  reader.expect(')');
  return { kind: 'lambda', quantifier, collection, variable, filter, span: reader.spanFrom(first) };
}

function parseQueryFunction(reader: TokenReader, operator: ConditionOperator, callee: Column, first: Token): Condition {
  const parameters = parseParameters(reader);
  const span = reader.spanFrom(first);
  const { values: shape } = OPERATORS[operator];
  const names = ['PropertyName', ...valueParameters(shape)];
  const [property, ...values] = names.flatMap((name): readonly Literal[] => {
    const value = parameters.find((parameter) => parameter.name === name)?.value;
    if (!value || parameters.length !== names.length || isList(value) !== (name === 'PropertyValues')) {
      const signature = names.map((each) => `${each}=${each === 'PropertyValues' ? '[...]' : '...'}`).join(',');
      fail('syntax', `The function '${callee.name}' takes the parameters (${signature}).`, span);
    }
    return isList(value) ? value : [value];
  });
  if (property?.type !== 'string') fail('syntax', 'PropertyName must be the name of a column, in quotes.', span);
  const expected = expectedValues(shape, values.length);
  if (expected) fail('syntax', `The function '${callee.name}' takes ${expected}.`, span);
  const inQuotes = property.span && { from: property.span.from + 1, to: property.span.to - 1 };
  const column: Column = { kind: 'column', path: callee.path, name: property.text, span: inQuotes };
  return { kind: 'condition', operator, column, values, span };
}
