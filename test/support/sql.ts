import { fillQuery, readQuery, say } from '../../src/query';
import { answerTo } from '../../src/results/answer';
import { cellOf, cellText } from '../../src/results/cell';
import { columnsOf } from '../../src/results/columns';
import { loadShape } from '../../src/results/shape';
import { pagesFrom } from '../../src/web-api/paging/pager';

/**
 * The editor's text run as the page runs it, on an org from `openQueryOrg`: its headings, raw rows, shown rows and notes.
 * A text that is not sent gives only its `refusals`.
 */
export async function runText(org, text, parameters = {}) {
  const filling = await fillQuery(readQuery(text), parameters, org.metadata);
  if (!filling.ok) return { refusals: filling.problems.map(say) };
  const { source } = filling;
  const shape = await loadShape(org, source);
  const pages = [];
  for await (const page of pagesFrom(answerTo(org, source))) pages.push(page);
  const columns = pages.reduce((known, page) => columnsOf(shape, page.rows, known), []);
  const cells = pages.flatMap((page) => page.rows).map((row) => columns.map((column) => cellOf(row, column)));
  return {
    source,
    columns,
    cells,
    names: columns.map(({ name }) => name),
    rows: cells.map((row) => row.map(({ value }) => value)),
    shown: cells.map((row) => row.map((cell) => cellText(cell, true))),
    notes: [...new Set(pages.flatMap((page) => page.notes))],
    incomplete: pages.at(-1).incomplete,
  };
}
