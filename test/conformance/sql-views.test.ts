import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { importMetadata } from '../../src/local-org/schema/import/import';
import { childElements, convertQuery, fillQuery, parseXmlRoot, readQuery } from '../../src/query';
import { openEditor, problemsOf } from '../query/editor';
import { describeWithShared, readRealQueries, REAL_METADATA } from '../support/shared';

const SQL = readQuery('SELECT').language;
const isOn = (value) => ['true', '1'].includes(value);
const below = (element, name) =>
  element.children.flatMap((child) =>
    child.name ? [...(child.name === name ? [child] : []), ...below(child, name)] : [],
  );
const tablesOf = (entity) => [entity, ...childElements(entity, 'link-entity').flatMap(tablesOf)];

/** One spelling for a value, whichever FetchXML takes. */
const plain = (value) =>
  ({ true: '1', false: '0' })[value] ??
  value
    .trim()
    .replace(/^\{(.{36})\}$/, '$1')
    .toLowerCase();
const valuesOf = (condition) =>
  [condition.attributes.value ?? [], childElements(condition).map(({ text }) => text)].flat().map(plain);
const keyOf = ({ attributes }, table) => `${attributes.entityname ?? table.attributes.name}.${attributes.attribute}`;

/** Whether a made-up row passes a table's filters. Operators other than equality each hold for one value of their own. */
function passes(element, table, row) {
  if (element.name !== 'condition') {
    const members = childElements(element).filter(
      (each) => each.name === 'condition' || (each.name === 'filter' && below(each, 'condition').length),
    );
    return members[element.attributes.type === 'or' ? 'some' : 'every']((each) => passes(each, table, row));
  }
  const { operator } = element.attributes;
  const [value, values] = [row[keyOf(element, table)], valuesOf(element)];
  if (operator.endsWith('null')) return (value === null) === (operator === 'null');
  if (operator === 'ne') return value !== values[0];
  if (value === null) return false;
  return statesOf(element).includes(value) !== operator.startsWith('not-');
}

function statesOf(condition) {
  const operator = condition.attributes.operator.replace(/^not-/, '');
  return ['eq', 'ne', 'in'].includes(operator)
    ? valuesOf(condition)
    : [[operator, ...valuesOf(condition).filter(Boolean)].join()];
}

/** What FetchXML means, by code that shares nothing with Convert. `rows` are made-up values for its columns. */
function meaningOf(xml, rows, keys) {
  const fetch = parseXmlRoot(xml).value;
  const tables = tablesOf(childElements(fetch, 'entity')[0]);
  const named = (kind, table) => childElements(table, kind).map(({ attributes }) => attributes);
  const repeats = tables.slice(1).some(({ attributes: { name, from } }) => from !== keys.get(name));
  const hasKey = named('attribute', tables[0]).some(({ name }) => name === keys.get(tables[0].attributes.name));
  return {
    distinct: isOn(fetch.attributes.distinct) && (repeats || !hasKey),
    top: fetch.attributes.top,
    quickFind: below(fetch, 'filter')
      .filter(({ attributes }) => isOn(attributes.isquickfindfields))
      .map((each) => below(each, 'condition').length),
    orders: tables.flatMap((table) =>
      named('order', table).map((each) => [keyOf({ attributes: each }, table), isOn(each.descending)]),
    ),
    tables: tables.map((table, index) => {
      const { name, alias, from, to, 'link-type': type = 'inner' } = table.attributes;
      const columns = new Set(named('attribute', table).map((each) => each.name));
      // The org adds the root's key anyway.
      if (!index) columns.add(keys.get(name));
      // A link needs its alias only to name its columns.
      return {
        name,
        alias: columns.size && alias,
        from,
        to,
        type,
        columns,
        passed: rows.map((row) => passes(table, table, row)),
      };
    }),
  };
}

/** Each column is empty, or has one of the values that the query names, or another. */
function rowsFor(xml) {
  const states = {};
  for (const table of tablesOf(childElements(parseXmlRoot(xml).value, 'entity')[0])) {
    for (const each of childElements(table, 'filter').flatMap((filter) => below(filter, 'condition')))
      (states[keyOf(each, table)] ??= [null, 'other']).push(...statesOf(each));
  }
  const row = fc.record(Object.fromEntries(Object.entries(states).map(([key, all]) => [key, fc.constantFrom(...all)])));
  return fc.sample(row, { seed: 1, numRuns: 300, unbiased: true });
}

describeWithShared('published views in SQL', () => {
  const views = readRealQueries().filter(({ kind }) => kind === 'view');
  let editor;
  beforeAll(async () => (editor = await openEditor({ tables: importMetadata(readFileSync(REAL_METADATA)).tables })));
  afterAll(() => editor.org.close());

  test('at least 90% convert to SQL and back to the same meaning, and the rest are refused with a reason', async () => {
    const { metadata } = editor;
    const keys = new Map((await metadata.tables()).map((each) => [each.logicalName, each.primaryIdAttribute]));
    const filled = async (text) => (await fillQuery(readQuery(text), { '{0}': '12' }, metadata)).source;
    let same = 0;
    for (const { text } of views) {
      const there = await convertQuery(readQuery(text), metadata, SQL);
      if (!there.ok) {
        expect([text, there.obstacles.map(({ reason }) => reason)]).toEqual([
          text,
          expect.arrayContaining([expect.stringMatching(/.{20}/)]),
        ]);
        continue;
      }
      const errors = (await problemsOf(there.text, metadata)).filter(({ severity }) => severity !== 'hint');
      const back = await convertQuery(readQuery(there.text), metadata);
      expect([there.text, errors, back.obstacles]).toEqual([there.text, [], undefined]);
      const rows = rowsFor(text);
      expect([there.text, meaningOf(back.text, rows, keys)]).toEqual([there.text, meaningOf(text, rows, keys)]);

      // A quick-find view searches alike in both languages, and the org answers the SQL.
      const [view, statement] = [await filled(text), await filled(there.text)];
      const passed = ({ xml }) => meaningOf(xml, rowsFor(view.xml), keys).tables.map((table) => table.passed);
      expect([there.text, passed(statement)]).toEqual([there.text, passed(view)]);
      await editor.sendSource(statement);
      same++;
    }
    expect(same / views.length).toBeGreaterThanOrEqual(0.9);
    const manual = readFileSync(join(__dirname, '../../docs/sql.md'), 'utf8').replace(/\s+/g, ' ');
    expect(manual).toContain(`${same} of ${views.length} published views`);
  });
});
