import { readFileSync } from 'node:fs';
import { importMetadata } from '../../src/local-org/schema/import/import';
import { kindOf } from '../../src/query';
import { cellOf } from '../../src/results/cell';
import { chartOf, isGrouped, measuresOf } from '../../src/results/chart/chart';
import { openQueryOrg } from '../support/queries';
import { describeWithShared, readRealQueries, REAL_METADATA } from '../support/shared';

const VALUES = { text: (n) => `Text ${n}`, number: (n) => n, date: (n) => `202${n}-0${2 * n}-1${n}` };

describeWithShared('published charts, on their own tables', () => {
  const queries = readRealQueries().filter(({ kind }) => kind === 'chart');
  let org;

  // The tables come empty. Each gets three rows, with values in the columns that any chart reads.
  beforeAll(async () => {
    const file = readFileSync(REAL_METADATA);
    org = await openQueryOrg({ tables: importMetadata(file).tables });
    const read = new Map();
    for (const { text } of queries) {
      const table = /<entity name="(\w+)"/.exec(text)[1];
      read.set(table, [...(read.get(table) ?? []), ...(await org.table(text)).columns]);
    }
    for (const { LogicalName, EntitySetName } of JSON.parse(file.toString()).value) {
      const columns = read
        .get(LogicalName)
        ?.filter((each) => !each.source.link && !/^count/.test(each.selected.aggregate));
      for (const n of columns ? [1, 2, 3] : []) {
        const values = columns.map((each) => [
          each.source.name,
          VALUES[each.selected.dateGrouping ? 'date' : kindOf(each)]?.(n),
        ]);
        await org.create(EntitySetName, Object.fromEntries(values.filter(([, value]) => value)));
      }
    }
  });

  test('each gives a chart for each aggregate, which shows every value', async () => {
    const withValues = new Set();
    for (const { text } of queries) {
      const { columns, rows } = await org.table(text);
      const measures = measuresOf(columns, rows);
      const aggregates = columns.filter(({ selected }) => selected.aggregate);
      expect([text, isGrouped(columns), measures.length]).toEqual([text, true, aggregates.length]);
      const dates = columns.filter(({ selected }) => selected.dateGrouping);
      const hasLine = rows.some((row) => dates.some((date) => cellOf(row, date).value !== null));
      for (const measure of measures) {
        const chart = chartOf(columns, rows, measure, { formatted: true, isPartial: false });
        const drawn = chart.categories.flatMap(({ points }) => points.map((point) => point?.value)).filter(Boolean);
        const sent = rows.map((row) => Number(cellOf(row, measure.column).value)).filter(Boolean);
        expect([text, chart.kind, drawn.sort()]).toEqual([text, hasLine ? 'line' : 'bars', sent.sort()]);
        expect(chart.title).not.toContain('CRMAutoGen');
        if (drawn.length) withValues.add(text);
      }
    }
    expect(withValues.size).toBeGreaterThan(90);
  });
});
