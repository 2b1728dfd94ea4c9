/**
 * Grouping and aggregates, for every language. SQL finds the rows, of which the service allows only 50,000. They are
 * added up here, where a sum of money cannot overflow and a date can be put in the user's time zone.
 */
import { isLookup, MAX_AGGREGATE_ROWS, type DateGrouping, type SelectedColumn } from '../../query';
import type { Call } from '../context';
import { CODES, invalidArgument, refuse } from '../errors';
import { integer, text, type Column } from '../schema/column';
import { sql } from '../store/sql';
import type { Cells } from '../store/store';
import { round } from '../values/decimal';
import { fold } from '../values/text';
import { isGuid, isNumeric, isText, isYesNo, type Value } from '../values/value';
import { storedField, type Field } from './field';
import type { From } from './from';
import { sortKey } from './pager';
import { Projection, propertyWriter, type Datum } from './projection';

export interface Measure extends Omit<SelectedColumn, 'column'> {
  /** Its name in the result. */
  readonly name: string;
  readonly field: Field;
  /** It parts the groups, and is not in the result. */
  readonly isHidden?: boolean;
}

export interface MeasureOrder {
  readonly measure: Measure;
  readonly descending: boolean;
  readonly byLabel?: boolean;
  /** A lookup sorts by its id, and not by its row's name. */
  readonly byValue?: boolean;
}

interface Input {
  readonly measure: Measure;
  /** What the result is, which may differ from what it is made of. */
  readonly column: Column;
  readonly read: (row: Cells) => Datum;
}

const WHOLE_NUMBER = integer('', '');

/** One JSON object for each group. */
export function aggregate(
  from: From,
  measures: readonly Measure[],
  orders: readonly MeasureOrder[],
  limit = MAX_AGGREGATE_ROWS,
): string[] {
  const { call } = from.planner;
  const projection = new Projection(call);
  const inputs = measures.map((measure) => inputOf(call, projection, measure));
  const grouping = inputs.filter(({ measure }) => measure.groupBy);
  // Groups come in the order of their values, unless asked otherwise.
  const sorts = [...orders, ...grouping.map(({ measure }) => ({ measure, descending: false }))].map(
    (order: MeasureOrder) => {
      const { field, groupBy, dateGrouping } = order.measure;
      const named = groupBy && !dateGrouping && !order.byValue && (isLookup(field.column) || order.byLabel);
      const readName = named ? projection.value(sortKey(call, field, false, order.byLabel).field) : undefined;
      return { index: measures.indexOf(order.measure), sign: order.descending ? -1 : 1, readName };
    },
  );

  const rows = call.store.select(projection.cells, sql`${from.toSql()} LIMIT ${limit + 1}`);
  if (rows.length > limit) {
    refuse('AggregateQueryRecordLimit exceeded. Cannot perform this operation.', CODES.aggregateLimit);
  }
  const results = groupsOf(rows, grouping).map((group) => {
    call.budget.checkTime();
    const data = inputs.map((input) => resultOf(input, group));
    const keys = sorts.map(({ index, readName }) =>
      comparable(readName ? readName(group[0] ?? []) : (data[index]?.value ?? null)),
    );
    return { data, keys };
  });
  results.sort((a, b) =>
    sorts.reduce((order, { sign }, at) => order || sign * compareValues(a.keys[at], b.keys[at]), 0),
  );

  const writers = inputs.map(({ measure: { name, field }, column }) =>
    propertyWriter(call, { name, column, attributeName: field.column.logicalName }),
  );
  return results.map(({ data }) => {
    const members = data.flatMap((datum, index) =>
      datum.value === null || measures[index]?.isHidden ? [] : [writers[index]?.(datum)],
    );
    return call.budget.spend(`{${members.join(',')}}`);
  });
}

function inputOf(call: Call, projection: Projection, measure: Measure): Input {
  const { aggregate: method, dateGrouping, field } = measure;
  const { column, source } = field;
  const unfit = (what: string): never =>
    invalidArgument(`${what} is not supported for '${column.logicalName}', which is of type ${column.type}.`);
  if (dateGrouping) {
    if (column.type !== 'DateTime') unfit('Grouping by a part of a date');
    const readTime = projection.value(field);
    const shifts = column.behavior === 'UserLocal' && measure.userTimeZone !== false;
    const read = (row: Cells): Datum => {
      const time = readTime(row);
      if (typeof time !== 'number') return { value: null };
      return datePart(call, dateGrouping, shifts ? call.calendar.toWall(time) : time);
    };
    return { measure, column: dateGrouping === 'fiscal-period' ? text('', '') : WHOLE_NUMBER, read };
  }
  if (!method)
    return column.type === 'MultiSelectPicklist'
      ? unfit('Grouping')
      : { measure, column, read: projection.datum(field) };
  const counts = method.startsWith('count');
  const fits = method === 'sum' || method === 'avg' ? isNumeric(column) : !isGuid(column) && !isYesNo(column);
  if (!counts && !fits) unfit(`The aggregate '${method}'`);
  // Amounts in different currencies are added up in the base currency.
  const base = column.type === 'Money' ? source.table.attributes.get(`${column.logicalName}_base`) : undefined;
  const read = projection.value(base ? storedField(source, base) : field);
  return { measure, column: counts ? WHOLE_NUMBER : column, read: (row) => ({ value: read(row) }) };
}

function datePart({ calendar }: Call, grouping: DateGrouping, wall: number): Datum {
  const date = new Date(wall);
  const year = date.getUTCFullYear();
  const quarter = Math.floor(date.getUTCMonth() / 3) + 1;
  switch (grouping) {
    case 'day':
      return { value: date.getUTCDate() };
    case 'week':
      return { value: calendar.weekOfYear(wall) };
    case 'month':
      return { value: date.getUTCMonth() + 1 };
    case 'quarter':
      return { value: quarter };
    case 'year':
      return { value: year };
    case 'fiscal-period':
      return { value: `${year}-0${quarter}`, label: `Quarter ${quarter} FY${year}` };
    case 'fiscal-year':
      return { value: year, label: `FY${year}` };
  }
}

/** With nothing to group by there is one group, even of no rows. */
function groupsOf(rows: readonly Cells[], grouping: readonly Input[]): (readonly Cells[])[] {
  if (!grouping.length) return [rows];
  const groups = new Map<string, Cells[]>();
  for (const row of rows) {
    const key = JSON.stringify(grouping.map(({ read }) => comparable(read(row).value)?.toString()));
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}

function resultOf({ measure, column, read }: Input, rows: readonly Cells[]): Datum {
  const { aggregate: method, distinct } = measure;
  if (!method) return read(rows[0] ?? []);
  if (method === 'count' && !distinct) return { value: rows.length };
  const present = rows.map((row) => read(row).value).filter((value) => value !== null);
  const values = distinct ? [...new Map(present.map((value) => [comparable(value), value])).values()] : present;
  if (method.startsWith('count')) return { value: values.length };
  if (!values.length) return { value: null };
  if (method === 'min' || method === 'max') {
    const key = isText(column) ? comparable : (value: Value): Value => value;
    const sign = method === 'min' ? -1 : 1;
    return { value: values.reduce((best, value) => (sign * compareValues(key(value), key(best)) > 0 ? value : best)) };
  }
  const divisor = method === 'avg' ? values.length : 1;
  if (column.type === 'Double')
    return { value: values.reduce<number>((sum, value) => sum + Number(value), 0) / divisor };
  const total = {
    numerator: values.reduce<bigint>((sum, value) => sum + BigInt(value), 0n),
    denominator: BigInt(divisor),
  };
  // SQL Server drops the fraction from an average of whole numbers.
  return { value: column.precision ? round(total) : total.numerator / total.denominator };
}

function comparable(value: Value): Value {
  return typeof value === 'string' ? fold(value).trimEnd() : value;
}

function compareValues(a: Value = null, b: Value = null): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  return a < b ? -1 : Number(a > b);
}
