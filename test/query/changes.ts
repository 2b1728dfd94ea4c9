/** What must hold of any document, for the property tests and for the published queries. */
import { column, flatten, readQuery } from '../../src/query';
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

/** The text after a change, which `changeOf` makes from the document's tables. */
export function changed(text, changeOf) {
  const document = readQuery(text);
  return applyFix(text, { edits: document.edit(changeOf(selectionsOf(document))) });
}

/** Adds a column to one of the tables, checks that nothing else has changed, and gives the text without it again. */
export function addAndRemoveColumn(text, index) {
  const added = changed(text, (tables) => ({ kind: 'addColumn', to: tables[index], column: column('new_one') }));
  const expected = readQuery(text);
  selectionsOf(expected)[index].columns.push({ column: column('new_one') });
  const { faults, query } = readQuery(added).reading;
  expect([faults, withoutSpans(query)]).toEqual([[], withoutSpans(expected.reading.query)]);
  return changed(added, (tables) => ({ kind: 'remove', node: tables[index].columns.at(-1) }));
}
