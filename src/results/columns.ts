import { lastOf } from '../query';
import type { JsonObject } from '../web-api/json';
import { REFERENCE, valueColumn, type ResultColumn } from './column';
import { fetchXmlColumns } from './fetchxml-columns';
import { finishedColumns } from './finish/columns';
import { appliedColumns, EVERYTHING, selectedColumns } from './odata-columns';
import type { ResultShape } from './shape';

/**
 * The columns of a result. For a later page, pass only its rows, and the columns so far: those keep their places,
 * and any that the page is the first to show follow them.
 */
export function columnsOf(
  shape: ResultShape,
  rows: readonly JsonObject[],
  known: readonly ResultColumn[] = [],
): readonly ResultColumn[] {
  const columns = new Map(known.map((column) => [column.name, column]));
  for (const column of columnsInPage(shape, rows)) {
    // A page may be the first to show how the org spells a key.
    if (column.keys.length > (columns.get(column.name)?.keys.length ?? 0)) columns.set(column.name, column);
  }
  const merged = [...columns.values()];
  return merged.every((column, index) => column === known[index]) ? known : merged;
}

function columnsInPage(shape: ResultShape, rows: readonly JsonObject[]): readonly ResultColumn[] {
  const { query, table } = shape;
  if (query && 'entity' in query)
    return shape.outputs
      ? finishedColumns(shape, query.entity, shape.outputs)
      : fetchXmlColumns(shape, query.entity, rows);
  const lastSegment = lastOf(query?.path ?? [])?.name;
  if (lastSegment === '$ref') return [valueColumn({ path: [] }, REFERENCE, [REFERENCE], REFERENCE)];
  const counts = lastSegment === '$count';
  if (query?.apply?.columns.length && !counts) return appliedColumns(shape, query.apply.columns, rows);
  return selectedColumns(shape, query && !counts ? query : EVERYTHING, { path: [], table }, rows);
}
