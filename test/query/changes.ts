/** What must hold of any document, for the property tests and for the published queries. */
import { column, flatten, readQuery, withChanges } from '../../src/query';
import { applyFix } from './editor';
import { withoutSpans } from './trees';

/** The tokens spell the query, each stands where it says, and only the wrapping lies outside them. */
export function expectWhole(text) {
  for (const { reading, excerpt } of readQuery(text).sections) {
    const tokens = flatten(reading().syntax).filter((node) => !node.parts);
    expect(tokens.map((token) => token.text).join('')).toBe(excerpt.text);
    expect(tokens.filter((token) => excerpt.text.slice(token.from, token.to) !== token.text)).toEqual([]);
  }
}

/** The query's own table, and every table that it joins or expands. */
export function selectionsOf(text) {
  const below = (selection) => [selection, ...(selection.links ?? selection.expands).flatMap(below)];
  const { query } = (text.reading ? text : readQuery(text)).reading;
  return below(query.entity ?? query);
}

/** The text after a change, which `changeOf` makes from the document's tables. Undefined where it is declined. */
export function changed(text, changeOf) {
  const document = readQuery(text);
  const edits = document.edit(withChanges(document.reading.query, [changeOf(selectionsOf(document))]));
  return edits && applyFix(text, { edits });
}

export const adding = (node, list, item) => ({ node, by: { ...node, [list]: [...node[list], item] } });

/** An element with nothing in it has several spellings. */
const shortest = (text) => text.replace(/\s*(?:\/>|>\s*<\/(?:link-)?entity>)/g, '/>');

/** Adds a column to one of the tables, checks that nothing else has changed, and that removing it gives back the text. */
export function expectColumnToComeAndGo(text, index, back = text) {
  const added = changed(text, (tables) => adding(tables[index], 'columns', { column: column('new_one') }));
  const expected = readQuery(text);
  const table = selectionsOf(expected)[index];
  const { orders, filter, links, allColumns, noColumns } = table;
  const isEmpty = table.columns.push({ column: column('new_one') }) === 1 && !orders.length && !links?.length;
  const { faults, query } = readQuery(added).reading;
  expect([faults, withoutSpans(query)]).toEqual([[], withoutSpans(expected.reading.query)]);
  const spelled = isEmpty && !(filter ?? allColumns ?? noColumns) ? shortest : String;
  expect(spelled(changed(added, (tables) => ({ node: tables[index].columns.at(-1) })))).toBe(spelled(back));
}
