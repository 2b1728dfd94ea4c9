/** The constants that `?sql=` compares a column with: literals, `GETUTCDATE()` and `DATEADD`. */
import { addTo, datePartOf, isInRange, readDate, type Expression, type SqlReading } from '../../query';
import type { Call } from '../context';
import { invalidArgument } from '../errors';
import type { Column } from '../schema/column';
import { malformed, readOperand, type Operand } from './operand';
import { unsupported } from './sql-subset';

/** Null for `NULL`. A date with no zone is in UTC, and keeps its time against a column that has none. */
export function operandOf(call: Call, reading: SqlReading, column: Column, constant: Expression): Operand | null {
  const text = constantOf(call, reading, constant);
  if (text === null) return null;
  if (column.type !== 'DateTime') return readOperand(call, column, text);
  return { value: readDate(text) ?? malformed(column, text) };
}

/** As text, and a date in ISO 8601. Null for `NULL`. */
export function constantOf(call: Call, reading: SqlReading, constant: Expression): string | null {
  switch (constant.kind) {
    case 'null':
      return null;
    case 'text':
      return constant.text;
    case 'number':
      // The reader takes these for 1 and 0, which T-SQL does not.
      if (/[tf]/i.test(reading.text.charAt(constant.span.from))) unsupported(reading, 'TRUE and FALSE', constant);
      return constant.text;
    case 'call':
      return new Date(timeOf(call, reading, constant)).toISOString();
    default:
      return unsupported(reading, 'a comparison of a column with anything but a constant', constant);
  }
}

function timeOf(call: Call, reading: SqlReading, called: Expression & { kind: 'call' }): number {
  const { name, values, span } = called;
  if (name.text === 'getutcdate' && !values.length) return call.now();
  if (name.text !== 'dateadd') unsupported(reading, 'any function here but DATEADD and GETUTCDATE()', called);
  const [, count, date, more] = values.map((each) => constantOf(call, reading, each));
  const [part, start] = [datePartOf(values[0]), readDate(date ?? '')];
  const isWhole = part && count && start !== undefined && more === undefined;
  const time = isWhole ? addTo(start, part, Math.trunc(Number(count))) : NaN;
  return isInRange(time) ? time : invalidArgument(`${reading.text.slice(span.from, span.to)} gives no date.`);
}
