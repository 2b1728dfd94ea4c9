/** The groupings of one date column, as one axis. */
import { messages } from '../../messages';
import { lastOf } from '../../query';
import type { JsonObject } from '../../web-api/json';
import { cellOf, cellText } from '../cell';
import type { ValueColumn } from '../column';
import { CALENDARS, comparePeriods, type Calendar, type Period } from './calendars';
import type { Group, Grouping } from './groupings';

/** Eleven years of days. A single date in the year 9999 would otherwise ask for millions. */
const MAX_PERIODS = 4000;

export interface TimeAxis extends Grouping {
  /** The columns that the axis stands for. */
  readonly columns: readonly ValueColumn[];
  /** In time order, with the undated last. */
  readonly rows: readonly JsonObject[];
  readonly undated: readonly JsonObject[];
  /** Every period from the first to the last, with or without rows. Absent where there are none, or too many. */
  readonly periods?: readonly Group[];
  readonly notes: readonly string[];
}

interface DateColumns {
  readonly calendar: Calendar;
  readonly name: string;
  readonly parts: readonly ValueColumn[];
  readonly implied: readonly ValueColumn[];
}

interface Dated {
  readonly row: JsonObject;
  readonly period: Period;
}

export function timeAxisOf(
  columns: readonly ValueColumn[],
  rows: readonly JsonObject[],
  formatted: boolean,
): TimeAxis | undefined {
  const date = groupedDate(columns);
  if (!date) return undefined;
  const { calendar, name, parts, implied } = date;
  const periodOf = (row: JsonObject): Period =>
    parts.flatMap((column) => cellText(cellOf(row, column), false).match(/\d+/g) ?? []).map(Number);
  const labelOf = (row: JsonObject): string => {
    const period = periodOf(row);
    if (!period.length) return messages.chart.noValue;
    // Only the org knows what it calls its fiscal years and periods. A bare number is no such name.
    const own = parts.map((column) => cellText(cellOf(row, column), formatted)).join('');
    return calendar.unit.startsWith('fiscal') && /[^\d-]/.test(own) ? own : calendar.label(period);
  };
  const all = rows.map((row) => ({ row, period: periodOf(row) }));
  const dated = all.filter(({ period }) => period.length).sort((a, b) => comparePeriods(a.period, b.period));
  const undated = all.filter(({ period }) => !period.length).map(({ row }) => row);
  const highest = dated.reduce((most, { period }) => Math.max(most, lastOf(period) ?? 0), 0);
  // An org that writes its periods in another way gets bars, with its own labels.
  if (dated.some(({ period }) => calendar.next(period, highest).length !== period.length)) return undefined;
  return {
    title: messages.chart.timeAxis(name, messages.chart.units[calendar.unit]),
    keyOf: (row) => periodOf(row).join('-'),
    labelOf,
    columns: [...parts, ...implied],
    rows: [...dated.map(({ row }) => row), ...undated],
    undated,
    periods: everyPeriod(calendar, dated, highest)?.map((each) =>
      each.rows[0] ? { ...each, label: labelOf(each.rows[0]) } : each,
    ),
    notes: dated.length ? notesOn(calendar, highest) : [],
  };
}

/** The first column with a `dategrouping`, and the others of the same date. */
function groupedDate(columns: readonly ValueColumn[]): DateColumns | undefined {
  const grouped = columns.filter(({ selected }) => selected?.dateGrouping);
  const [first] = grouped;
  if (!first) return undefined;
  const same = grouped.filter(({ source }) => source.name === first.source.name && source.link === first.source.link);
  const having = (groupings: readonly string[] = []): ValueColumn[] =>
    groupings.flatMap((each) => same.find(({ selected }) => selected?.dateGrouping === each) ?? []);
  const calendar = CALENDARS.find(({ parts }) => having(parts).length === parts.length);
  const name = first.source.displayName ?? first.source.name;
  return calendar && { calendar, name, parts: having(calendar.parts), implied: having(calendar.implied) };
}

function everyPeriod(calendar: Calendar, dated: readonly Dated[], highest: number): Group[] | undefined {
  const periods: { readonly label: string; readonly period: Period; readonly rows: JsonObject[] }[] = [];
  for (const { row, period } of dated) {
    let last = lastOf(periods);
    while (!last || comparePeriods(last.period, period) < 0) {
      if (periods.length === MAX_PERIODS) return undefined;
      const expected: Period = last ? calendar.next(last.period, highest) : period;
      // The org may have a period that the calendar lacks, such as week 54.
      const next = comparePeriods(expected, period) < 0 ? expected : period;
      last = { label: calendar.label(next), period: next, rows: [] };
      periods.push(last);
    }
    last.rows.push(row);
  }
  return periods.length ? periods : undefined;
}

function notesOn({ unit, parts: [largest] }: Calendar, highest: number): string[] {
  if (largest === 'fiscal-period') return [messages.chart.fiscalPeriods(highest)];
  if (largest === 'day') return [messages.chart.everyMonth];
  return largest?.endsWith('year') ? [] : [messages.chart.everyYear(messages.chart.units[unit])];
}
