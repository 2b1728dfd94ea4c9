/** What tells a grouped result's rows apart, and what each group is called. */
import { messages } from '../../messages';
import { printJson, type JsonObject } from '../../web-api/json';
import { cellOf, cellText } from '../cell';
import type { ValueColumn } from '../column';
import { headingsOf } from '../display-names';

export interface Grouping {
  readonly title: string;
  /** By value, since two records may have one name. */
  readonly keyOf: (row: JsonObject) => string;
  readonly labelOf: (row: JsonObject) => string;
}

export interface Group {
  readonly label: string;
  readonly rows: readonly JsonObject[];
}

export function columnGroupings(columns: readonly ValueColumn[], formatted: boolean): Grouping[] {
  const titles = headingsOf(columns, true);
  return columns.map((column, index) => ({
    title: titles[index] ?? column.name,
    keyOf: (row) => printJson(cellOf(row, column).value),
    labelOf: (row) => cellText(cellOf(row, column), formatted).trim() || messages.chart.noValue,
  }));
}

export function combined(groupings: readonly Grouping[]): Grouping {
  return {
    title: messages.chart.combined(groupings.map(({ title }) => title)),
    keyOf: (row) => groupings.map(({ keyOf }) => keyOf(row)).join(),
    labelOf: (row) => messages.chart.combined(groupings.map(({ labelOf }) => labelOf(row))),
  };
}

/** In the order of the rows, which is the query's. */
export function groupsOf(rows: readonly JsonObject[], { keyOf, labelOf }: Grouping): Group[] {
  const groups = new Map<string, { readonly label: string; readonly rows: JsonObject[] }>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key) ?? { label: labelOf(row), rows: [] };
    group.rows.push(row);
    groups.set(key, group);
  }
  return toldApart([...groups.values()]);
}

/** Numbers the second and later groups of one label, with a number that gives no other group's label. */
export function toldApart(groups: readonly Group[]): Group[] {
  const labels = new Set(groups.map(({ label }) => label));
  const places = new Map<string, number>();
  return groups.map(({ label, rows }) => {
    let place = (places.get(label) ?? 0) + 1;
    while (place > 1 && labels.has(messages.common.numbered(label, place))) place++;
    places.set(label, place);
    return { label: place > 1 ? messages.common.numbered(label, place) : label, rows };
  });
}
