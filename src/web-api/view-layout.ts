/** A view's `layoutxml`: which columns the app shows, in which order and how wide. */
import { applyEdits, childElements, element, isTrue, lastOf, parseXmlRoot, printXml } from '../query';
import type { TableSummary, XmlElement } from '../query';

export interface LayoutCell {
  /** A logical name, or `alias.name`. */
  readonly name: string;
  /** In pixels. */
  readonly width?: number;
  readonly isHidden: boolean;
}

const CELL_WIDTH = 150;
const START_TAG = /^<(?:[^>"']|"[^"]*"|'[^']*')*?(?=\s*\/?>)/;

/** None where the layout is missing or cannot be read. */
export function readLayout(layoutXml: string): LayoutCell[] {
  return cellElements(layoutXml).map(cellOf);
}

/** The app shows no view without a layout. `typeColumn` tells which form a row opens. */
export function newLayout(cells: readonly LayoutCell[], table: TableSummary, typeColumn?: string): string {
  const { objectTypeCode, primaryIdAttribute: id, primaryNameAttribute: jump = id } = table;
  const row = element(
    'row',
    { name: 'result', id, multiobjectidfield: typeColumn },
    cells.map(({ name, width = CELL_WIDTH }) => element('cell', { name, width })),
  );
  const attributes = { name: 'resultset', object: objectTypeCode, jump, select: 1, icon: 1, preview: 1 };
  return printXml(element('grid', attributes, [row]), true);
}

/**
 * The layout with these cells in the places of its own. All else stays as it is written, and a cell keeps the
 * attributes that we do not know. Undefined where it has no cell to go by.
 */
export function withCells(layoutXml: string, cells: readonly LayoutCell[]): string | undefined {
  const text = layoutXml.trimStart();
  const places = cellElements(text);
  const written = cells.map((cell) => {
    const old = places.find(({ attributes }) => attributes.name === cell.name);
    if (!old) return printXml(element('cell', { name: cell.name, width: cell.width ?? CELL_WIDTH }));
    const had = cellOf(old);
    const changes = {
      ...(cell.width !== undefined && cell.width !== had.width && { width: cell.width }),
      ...(cell.isHidden !== had.isHidden && { ishidden: cell.isHidden ? 1 : undefined }),
    };
    const source = text.slice(old.start, old.end);
    const tag = printXml(element('cell', { ...old.attributes, ...changes })).replace(/ \/>$/, '');
    return Object.keys(changes).length ? source.replace(START_TAG, () => tag) : source;
  });
  const edits = places.map((place, index) => ({
    from: place.start,
    to: place.end,
    insert: written.slice(index, place === lastOf(places) ? undefined : index + 1).join(''),
  }));
  return places.length ? applyEdits(text, edits) : undefined;
}

function cellElements(layoutXml: string): XmlElement[] {
  const layout = parseXmlRoot(layoutXml);
  const [row] = layout.ok ? childElements(layout.value, 'row') : [];
  return row ? childElements(row, 'cell').filter(({ attributes }) => attributes.name) : [];
}

function cellOf({ attributes: { name = '', width, ishidden } }: XmlElement): LayoutCell {
  return { name, width: Number(width) > 0 ? Number(width) : undefined, isHidden: isTrue(ishidden) };
}
