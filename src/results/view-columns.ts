/** From a view's layout to the grid's arrangement, and back. */
import { readSource, takesAllColumns, type MendedView } from '../query';
import { readLayout, type LayoutCell } from '../web-api/view-layout';
import type { OpenedView } from '../web-api/views';
import { AS_QUERIED, inOrder, isHidden, widthOf, type Arrangement } from './arrangement';
import { fetchXmlColumns } from './fetchxml-columns';

/** As in the app, a column of the query that has no cell is not shown. One that is added to the query later is. */
export function arrangementOf(view: OpenedView): Arrangement {
  const cells = readLayout(view.layoutXml);
  if (!cells.length) return AS_QUERIED;
  const { headings, takesAll } = selectionOf(view);
  const named = cells.map((cell) => ({ ...cell, name: headings.get(cell.name) ?? cell.name }));
  const order = named.map(({ name }) => name);
  const unlisted = [...headings.values()].filter((name) => !order.includes(name));
  return {
    order,
    hidden: [...named.filter((cell) => cell.isHidden).map(({ name }) => name), ...unlisted],
    widths: named.flatMap(({ name, width }) => (width === undefined ? [] : [[name, width] as const])),
    hidesOthers: takesAll,
  };
}

/** The cells of a view that shows the query as the grid does. `base` is the view that the query came from. */
export function cellsOf(mended: MendedView, arrangement: Arrangement, base?: OpenedView): LayoutCell[] {
  const had = readLayout(base?.layoutXml ?? '').map(({ name }) => name);
  const wasSelected = base && selectionOf(base).headings;
  // Real views have cells for columns that they do not select. Only a column that the user took out loses its cell.
  const kept = had.filter((name) => mended.needed.includes(name) || !wasSelected?.has(name));
  const columns = [...new Set([...mended.cells, ...kept])].map((cell) => ({
    cell,
    name: mended.aliases.get(cell) ?? cell,
  }));
  const hidesAll = columns.every(({ name }) => isHidden(name, arrangement));
  return inOrder(columns, arrangement)
    .map(({ cell, name }) => ({
      name: cell,
      width: widthOf(name, arrangement),
      isHidden: !hidesAll && isHidden(name, arrangement),
    }))
    .filter((cell) => !cell.isHidden || had.includes(cell.name));
}

/** The grid's heading for each column that a view names, under the name that its cell would have. */
function selectionOf({ xml }: OpenedView): { headings: Map<string, string>; takesAll: boolean } {
  const { query } = readSource({ language: 'fetchxml', xml });
  if (!('entity' in query)) return { headings: new Map(), takesAll: false };
  const columns = fetchXmlColumns({}, query.entity, []);
  return {
    headings: new Map(columns.map(({ name, source }) => [[source.link, source.name].filter(Boolean).join('.'), name])),
    takesAll: takesAllColumns(query.entity, true),
  };
}
