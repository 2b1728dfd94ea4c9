/** `$filter`, with OData 4.0's precedence: `not`, then comparisons, then `and`, then `or`. */
import { groupOf } from '../../model/filters';
import {
  COMPARISON_OPERATORS,
  CRM_NAMESPACE,
  expectedValues,
  odataOperator,
  OPERATORS,
  valueParameters,
} from '../../model/operators';
import type { ConditionOperator } from '../../model/operators';
import type { Route, Want } from '../../model/place';
import { change, error, misspelt, type Wording } from '../../model/problem';
import { closestWords } from '../../model/spelling';
import { columnAt, isList, spanOf, UNREAD } from '../../model/tree';
import type { Column, Condition, Filter, Lambda } from '../../model/tree';
import {
  comparisonWants,
  connectiveWants,
  dateFunctionWants,
  operandWants,
  routeTo,
  textColumnWants,
  valueWants,
} from './places';
import type { Scope } from './places';
import { acceptLiteral, readColumn, readLiteral, readParameters } from './read-values';
import type { Scanner } from './scanner';
import { misspeltKeyword } from './slips';

const QUERY_FUNCTIONS = Object.values(OPERATORS).flatMap(({ queryFunction }) => queryFunction ?? []);

/** Undefined where nothing of the filter could be read. */
type MaybeFilter = Filter | undefined;

export function readFilter(scanner: Scanner, scope: Scope): MaybeFilter {
  const group = (type: 'and' | 'or', readItem: () => MaybeFilter): MaybeFilter => {
    const first = scanner.peek();
    return groupOf(type, scanner.list(type, readItem), scanner.spanFrom(first));
  };
  const readCondition = (): MaybeFilter => {
    const filter = readComparison(scanner, scope);
    scanner.want(connectiveWants);
    return filter;
  };
  return scanner.nested(() => group('or', () => group('and', readCondition)));
}

function readComparison(scanner: Scanner, scope: Scope): MaybeFilter {
  const first = scanner.peek();
  const left = readUnary(scanner, scope, (path) => operandWants(scope, path));
  const compared = left?.kind === 'operand' && left.operand.kind === 'column' ? left.operand : undefined;
  if (left?.kind === 'operand') scanner.want(() => comparisonWants(scope, compared));
  const spans = { operator: scanner.peek() };
  const operator = scanner.keyword(COMPARISON_OPERATORS);
  if (!operator) return left;
  const right = scanner.item(() => {
    const value = readUnary(
      scanner,
      scope,
      (path) => [
        ...valueWants(scope, compared, path),
        ...(operator === 'eq' && !path.length ? dateFunctionWants(scope, compared) : []),
      ],
      true,
    );
    scanner.want(connectiveWants);
    return value;
  });
  const span = scanner.spanFrom(first);
  // The column is kept without its value, so that its name is still checked.
  if (!left || !right) return compared && { kind: 'comparison', operator, left: compared, right: UNREAD, span };
  if (left.kind === 'operand' && right.kind === 'operand') {
    return { kind: 'comparison', operator, left: left.operand, right: right.operand, span, spans };
  }
  if (left.kind === 'not' && left.filter.kind === 'operand') {
    const mended = `not (${scanner.state.text.slice(first.to, span.to).trim()})`;
    scanner.skip(error(span, ['looseNot', operator], change(span, mended, 'addParentheses')));
  }
  // `contains(a,'b') eq true` is the function itself.
  const truth = right.kind === 'operand' && right.operand.kind === 'literal' ? right.operand : undefined;
  if (truth?.type !== 'boolean' || !/^(?:eq|ne)$/.test(operator)) scanner.skip(error(span, 'comparedCondition'));
  return (truth.text === 'true') === (operator === 'eq') ? left : { kind: 'not', filter: left, span };
}

/** Unless it `isValue`, a placeholder here stands for a column or for a whole condition. */
function readUnary(
  scanner: Scanner,
  scope: Scope,
  wants: (path: readonly string[]) => Want[],
  isValue = false,
): MaybeFilter {
  const first = scanner.peek();
  scanner.want(() => wants([]));
  if (first.text.toLowerCase() === 'not') {
    if (first.text !== 'not') scanner.fault(misspeltKeyword(scanner, 'not'), 'end');
    scanner.next('keyword');
    const filter = scanner.nested(() => readUnary(scanner, scope, wants));
    return filter && { kind: 'not', filter, span: scanner.spanFrom(first) };
  }
  if (first.kind === 'alias') {
    const filter = scanner.throughAlias((inner) =>
      isValue ? readUnary(inner, scope, wants, true) : readFilter(inner, scope),
    );
    return filter && { ...filter, span: scanner.spanFrom(first) };
  }
  if (scanner.at('(')) return scanner.inBrackets(() => readFilter(scanner, scope));
  const operand =
    (isValue || first.kind !== 'placeholder' ? acceptLiteral(scanner) : undefined) ?? readColumn(scanner, wants);
  if (operand.kind === 'literal' || !scanner.at('('))
    return { kind: 'operand', operand, span: scanner.spanFrom(first) };
  const filter = readCall(scanner, scope, operand);
  return filter && { ...filter, span: scanner.spanFrom(first) };
}

function readCall(scanner: Scanner, scope: Scope, callee: Column): MaybeFilter {
  const path = callee.words?.slice(0, -1) ?? [];
  const name = functionMeant(scanner, path.length > 0);
  const operator = odataOperator(name);
  if (!operator) return readLambda(scanner, scope, name === 'any' ? 'any' : 'all', columnAt(path));
  if (OPERATORS[operator].queryFunction)
    return readQueryFunction(scanner, routeTo(scope, callee.path), operator, callee);
  return scanner.inBrackets((): Condition | undefined => {
    const column = scanner.item(() => readColumn(scanner, (names) => textColumnWants(scope, names)), [',', ')']);
    if (!scanner.accept(',')) scanner.unexpected('other');
    const values = [readLiteral(scanner)];
    return column && { kind: 'condition', operator, column, values };
  });
}

/** The function whose name was just read, or else the one that it was meant to be. */
function functionMeant(scanner: Scanner, hasPath: boolean): string {
  const token = scanner.peek(-1);
  token.style = 'function';
  const plain = hasPath ? ['any', 'all'] : ['contains', 'startswith', 'endswith'];
  if (plain.includes(token.text) || (token.text.includes('.') && odataOperator(token.text))) return token.text;
  scanner.skipSlip();
  const [namespace, names] = scanner.peek(2).text === '=' ? [CRM_NAMESPACE, QUERY_FUNCTIONS] : ['', plain];
  const near = closestWords(token.text.replace(/.*\./, ''), names).map((name) => namespace + name);
  const problem = misspelt(token, ['unknownFunction', token.text], near);
  if (!near[0]) scanner.skip(problem, undefined, 'unknownFunction');
  scanner.fault(problem, undefined, 'unknownFunction');
  return near[0];
}

function readLambda(scanner: Scanner, scope: Scope, quantifier: 'any' | 'all', collection: Column): Lambda {
  return scanner.inBrackets(() => {
    if (quantifier === 'any' && scanner.at(')')) return { kind: 'lambda', quantifier, collection };
    const variable = scanner.name().text;
    if (!scanner.accept(':')) scanner.unexpected('other');
    const variables = new Map(scope.variables).set(variable, routeTo(scope, [...collection.path, collection.name]));
    return { kind: 'lambda', quantifier, collection, variable, filter: readFilter(scanner, { ...scope, variables }) };
  });
}

function readQueryFunction(scanner: Scanner, route: Route, operator: ConditionOperator, callee: Column): MaybeFilter {
  const { name, words: names = [] } = callee;
  const shape = OPERATORS[operator].values;
  const signature = ['PropertyName', ...valueParameters(shape)];
  const faults = scanner.state.faults.length;
  const parameters = readParameters(scanner, { name, operator, signature, route });
  const given = signature.map((each) => parameters.find((parameter) => parameter.name === each)?.value);
  const [property, ...values] = given.flatMap((value) => value ?? []);
  const fits = given.every((value, index) => value && isList(value) === (signature[index] === 'PropertyValues'));
  const expected = expectedValues(shape, values.length);
  if (fits && parameters.length === signature.length && property?.type === 'string' && !expected) {
    const { from, to } = spanOf(property);
    const inQuotes = { text: property.text, from: from + 1, to: Math.max(from + 1, to - 1) };
    return { kind: 'condition', operator, column: columnAt([...names.slice(0, -1), inQuotes]), values };
  }
  const wording: Wording = fits && expected ? ['valueCount', name, expected] : ['signature', name, signature];
  if (scanner.state.faults.length === faults) scanner.fault(error(scanner.spanFrom(spanOf(callee)), wording));
  return undefined;
}
