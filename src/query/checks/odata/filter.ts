/** Checks the names and values in a `$filter`. */
import { isTrue } from '../../languages/fetchxml/elements';
import { findNavigation, findProperty, MANAGED_VALUE } from '../../model/metadata';
import { printFilter, quote } from '../../languages/odata/print';
import { OPERATORS } from '../../model/operators';
import type { Problem } from '../../model/problem';
import { kindOf, type ValueKind } from '../../text/vocabulary';
import {
  ROW_COUNT,
  type Column,
  type Comparison,
  type Condition,
  type Filter,
  type Lambda,
  type Literal,
  type LiteralType,
  type Span,
} from '../../model/tree';
import { isCollection, type TableColumn } from '../catalog';
import { plainColumnOf } from '../columns';
import { at, change, error, hint, warning, type Findings } from '../report';
import { checkOperator, checkPattern, checkValue, DAY_OPERATORS, GUID, WHOLE_DAY } from '../values';
import { navigationOf, propertyOf, tableAlong, wordsFrom, type Scope } from './names';

const LITERAL_TYPES: Readonly<Record<ValueKind, readonly LiteralType[]>> = {
  text: ['string'],
  number: ['number'],
  choice: ['number'],
  multiSelect: ['string'],
  boolean: ['boolean'],
  date: ['date', 'dateTime'],
  reference: ['guid'],
};

/** A parsed node always has its span. */
export function spanOf({ span = at(0) }: { readonly span?: Span }): Span {
  return span;
}

export async function* checkFilter(scope: Scope, filter: Filter | undefined): Findings {
  switch (filter?.kind) {
    case 'group':
      for (const each of filter.filters) yield* checkFilter(scope, each);
      break;
    case 'not':
      yield* checkFilter(scope, filter.filter);
      break;
    case 'comparison':
      yield* checkComparison(scope, filter);
      break;
    case 'condition':
      yield* checkCondition(scope, filter);
      break;
    case 'lambda':
      yield* checkLambda(scope, filter);
      break;
    case 'operand': {
      const kind = filter.operand.kind === 'column' && kindOf((yield* columnOf(scope, filter.operand))?.column);
      if (kind && kind !== 'boolean') yield error(spanOf(filter), 'Compare this column with a value, as by eq.');
      break;
    }
    default:
  }
}

export async function* columnOf(scope: Scope, column: Column): Findings<TableColumn | undefined> {
  const path = wordsFrom(scope, spanOf(column).from, [...column.path, column.name]);
  const word = path.pop();
  if (!word || word.text === ROW_COUNT || scope.aliases?.includes(word.text)) return undefined;
  // A managed property, such as `iscustomizable`, is filtered through its `Value`.
  const managed = word.text === MANAGED_VALUE ? path.pop() : undefined;
  const table = yield* tableAlong(scope, path);
  if (!table) return undefined;
  if (managed) {
    const target = yield* propertyOf(table, managed);
    if (!target || target.column.type === 'ManagedProperty') return target;
    const ending = { from: managed.to, to: word.to };
    yield error(word, 'Only a managed property has a Value.', change(ending, '', 'Remove /Value'));
    return target;
  }
  const owner = [...(scope.variables ?? [])].find(([, each]) => each && findProperty(each, word.text));
  if (path.length || !owner || findProperty(table, word.text)) return yield* propertyOf(table, word);
  const message = `Inside any and all, a column of the related row follows the variable.`;
  yield error(word, message, change(word, `${owner[0]}/${word.text}`));
  return undefined;
}

async function* checkComparison(scope: Scope, comparison: Comparison): Findings {
  const { left, right, operator } = comparison;
  const [column, other] = left.kind === 'column' ? [left, right] : [right, left];
  if (column.kind !== 'column') return;
  // A navigation property can be compared with null, and with nothing else.
  const isNull = other.kind === 'literal' && other.type === 'null';
  if (isNull && scope.table && !column.path.length && findNavigation(scope.table, column.name)?.kind === 'manyToOne')
    return;
  const target = yield* columnOf(scope, column);
  if (target?.column.type === 'ManagedProperty' && column.name !== MANAGED_VALUE && !isNull) {
    const span = spanOf(column);
    const mend = change(at(span.to), `/${MANAGED_VALUE}`, `Add /${MANAGED_VALUE}`);
    yield error(span, `${column.name} is a managed property, which is compared through its Value.`, mend);
  }
  if (other.kind === 'column') {
    yield* checkOtherColumn(scope, other, target);
    return;
  }
  const problem = await checkLiteral(scope, other, target, /^_.*_value$/.test(column.name));
  if (problem) yield problem;
  const byDay = DAY_OPERATORS.get(operator);
  if (byDay && other === right && other.type === 'date' && !problem && target?.column.dateTimeBehavior !== 'DateOnly') {
    const span = spanOf(comparison);
    const call = printFilter({ kind: 'condition', operator: byDay, column, values: [{ ...other, type: 'string' }] });
    yield hint(span, WHOLE_DAY, change(span, call, `Use ${OPERATORS[byDay].queryFunction ?? ''}, for the whole day`));
  }
}

/** A bare word after an operator is a column, but was more often meant as a value. */
async function* checkOtherColumn(scope: Scope, other: Column, target: TableColumn | undefined): Findings {
  const span = spanOf(other);
  const { name, path } = other;
  if (!path.length && /^(?:null|true|false)$/i.test(name)) {
    yield error(span, 'OData writes this word in lower case.', change(span, name.toLowerCase()));
    return;
  }
  const kind = kindOf(target?.column);
  const isValue = target && !path.length && scope.table && !findProperty(scope.table, name);
  if (isValue && (kind === 'choice' || kind === 'boolean')) {
    const problem = await checkLiteral(scope, { kind: 'literal', type: 'string', text: name, span }, target, false);
    if (problem) yield problem;
    return;
  }
  const otherKind = scope.table && !path.length && kindOf(findProperty(scope.table, name));
  if (kind && otherKind && LITERAL_TYPES[kind][0] !== LITERAL_TYPES[otherKind][0]) {
    yield error(span, `${name} is a column of another type.`, ...(kind === 'text' ? [change(span, quote(name))] : []));
  }
  for await (const problem of columnOf(scope, other)) {
    if (!isValue || kind !== 'text') yield problem;
    else yield error(span, `${problem.message} Text stands in quotes.`, ...problem.fixes, change(span, quote(name)));
  }
}

async function checkLiteral(
  { metadata }: Scope,
  literal: Literal,
  target: TableColumn | undefined,
  isNamedAsLookup: boolean,
): Promise<Problem | undefined> {
  const { type, text } = literal;
  const span = spanOf(literal);
  const kind = kindOf(target?.column) ?? (isNamedAsLookup ? 'reference' : undefined);
  if (!kind || type === 'null' || type === 'enum') return undefined;
  const spell = (value: string): string => spellAs(kind, value);
  const problem = target && (await checkValue({ text, span, spell }, target, metadata));
  if (LITERAL_TYPES[kind].includes(type)) return problem;
  if (problem && problem.severity !== 'hint') return { ...problem, severity: 'error' };
  if (kind === 'reference') return quotedGuid(text, span);
  const needs = kind === 'boolean' ? 'true or false' : `a value ${type === 'string' ? 'without' : 'in'} quotes`;
  // Some versions of the service take a quoted date.
  return (kind === 'date' ? warning : error)(span, `This column takes ${needs}.`, change(span, spell(text)));
}

export function quotedGuid(text: string, span: Span): Problem | undefined {
  const guid = GUID.exec(text.trim())?.[1];
  if (!guid) return undefined;
  // Some versions of the service take it in quotes, but none with braces.
  const report = guid === text ? warning : error;
  return report(span, 'A GUID is written bare, without quotes or braces.', change(span, guid, 'Write the GUID bare'));
}

function spellAs(kind: ValueKind, value: string): string {
  if (kind === 'boolean') return String(isTrue(value));
  if (kind === 'date') return value.replace(' ', 'T').replace(/T[\d:.]+$/, '$&Z');
  return LITERAL_TYPES[kind].includes('string') ? quote(value) : value.trim();
}

async function* checkCondition(scope: Scope, condition: Condition): Findings {
  const { operator, column, values } = condition;
  const { queryFunction, values: shape } = OPERATORS[operator];
  const target = yield* queryFunction ? propertyNameOf(scope, condition) : columnOf(scope, column);
  if (target) yield* checkOperator(operator, target, spanOf(column));
  const isList = shape === 'list' || shape === 'range';
  for (const value of values) {
    const written = { text: value.text, span: spanOf(value), spell: quote };
    const problem = isList && target && (await checkValue(written, target, scope.metadata));
    if (problem) yield problem;
    else if (value.type === 'string') yield* checkPattern(operator, written);
    else if (value.type !== 'null' && shape !== 'integer' && shape !== 'periodAndYear') {
      const message = isList
        ? 'Every item of this list stands in quotes, even a number or a GUID.'
        : 'This needs quotes.';
      yield (isList ? error : warning)(written.span, message, change(written.span, quote(value.text), 'Add quotes'));
    }
  }
}

/** A query function names its column as FetchXML does. */
async function* propertyNameOf(scope: Scope, condition: Condition): Findings<TableColumn | undefined> {
  const { path, name } = condition.column;
  const table = yield* tableAlong(scope, wordsFrom(scope, spanOf(condition).from, path));
  return yield* plainColumnOf(table, { ...spanOf(condition.column), text: name });
}

async function* checkLambda(scope: Scope, { collection, variable = '', filter }: Lambda): Findings {
  const path = wordsFrom(scope, spanOf(collection).from, [...collection.path, collection.name]);
  const word = path.pop();
  if (path.some(({ text }) => text !== '$it' && !scope.variables?.has(text))) {
    yield error(spanOf(collection), 'Dataverse does not support any or all on a collection behind a lookup.');
  }
  const owner = yield* tableAlong(scope, path);
  const navigation = owner && word && (yield* navigationOf(scope, owner, word, isCollection));
  if (navigation && !isCollection(navigation)) {
    yield error(word, `${word.text} is a single row. Filter on its columns as ${word.text}/column.`);
  }
  const table = navigation && (await scope.metadata.table(navigation.target));
  yield* checkFilter({ ...scope, variables: new Map([...(scope.variables ?? []), [variable, table]]) }, filter);
}

export function countConditions(filter: Filter | undefined): number {
  if (filter?.kind === 'group') return filter.filters.reduce((sum, each) => sum + countConditions(each), 0);
  return filter?.kind === 'not' || filter?.kind === 'lambda' ? countConditions(filter.filter) : Number(Boolean(filter));
}
