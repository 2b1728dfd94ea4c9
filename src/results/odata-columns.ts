import { findColumn, findNavigation, lastOf, type Expand, type ODataSelection, type SelectedColumn } from '../query';
import { isJsonArray, isJsonObject, type JsonObject } from '../web-api/json';
import { FIRST_INLINE_API } from '../web-api/paging/collection';
import { keysOf, plainKey, valueColumn, type Origin, type ResultColumn } from './column';
import { throughLookups } from './display-names';
import { targetOf, type ResultShape } from './shape';
import { sqlOptionColumns } from './sql-option-columns';

export const EVERYTHING: ODataSelection = { columns: [], orders: [], expands: [] };

/** `$select` in its order, or else what the rows hold; then `$expand`. */
export function selectedColumns(
  shape: ResultShape,
  selection: ODataSelection,
  origin: Origin,
  rows: readonly JsonObject[],
): ResultColumn[] {
  const statement = selection === shape.query ? shape.query.parameters.sql : undefined;
  const stated = statement !== undefined && sqlOptionColumns(shape, statement, rows);
  if (stated) return stated;
  const expanded = selection.expands.map(propertyOf);
  const named = selection.columns.map(({ column }) => column.path[0] ?? column.name);
  const found = selection.allColumns || !named.length ? keysOf(rows) : [];
  const plain = (key: string): ResultColumn => valueColumn(origin, plainKey(key), [key], key);
  const unasked = (key: string): ResultColumn[] =>
    rows.some((row) => isJsonObject(row[key])) || holdsRows(rows, key)
      ? expandedColumns(shape, { ...EVERYTHING, navigation: key }, origin, rows)
      : [plain(key)];
  return [
    ...named.filter((key) => !expanded.includes(key)).map(plain),
    ...found.filter((key) => !expanded.includes(key) && !named.includes(key)).flatMap(unasked),
    ...selection.expands.flatMap((expand) => expandedColumns(shape, expand, origin, rows)),
  ];
}

/** Without its cast. */
function propertyOf({ navigation }: Expand): string {
  return navigation.split('/')[0] ?? navigation;
}

function holdsRows(rows: readonly JsonObject[], key: string): boolean {
  const link = `${key}@odata.nextLink`;
  return rows.some((row) => {
    const value = row[key];
    return link in row || (isJsonArray(value) && isJsonObject(value[0]));
  });
}

/** Where a navigation property leads. It is called by its lookup's display name, or else by its table's. */
function follow(shape: ResultShape, { path, table, via = [] }: Origin, key: string): Origin {
  const navigation = table && findNavigation(table, key);
  const lookup = table && navigation?.kind === 'manyToOne' ? findColumn(table, navigation.lookup) : undefined;
  const target = targetOf(shape, table, key);
  return { path: [...path, key], table: target, via: [...via, (lookup ?? target)?.displayName ?? key] };
}

function expandedColumns(
  shape: ResultShape,
  expand: Expand,
  origin: Origin,
  rows: readonly JsonObject[],
): ResultColumn[] {
  const key = propertyOf(expand);
  const target = follow(shape, origin, key);
  const { path, table, via = [] } = target;
  const displayName = table && throughLookups(via.slice(0, -1), lastOf(via) ?? key);
  const place = { name: path.join('/'), displayName, path: origin.path, keys: [key] };
  if (expand.ref) return [{ kind: 'reference', ...place, summaries: shape.summaries }];

  const kind = origin.table && findNavigation(origin.table, key)?.kind;
  const values = rows.map((row) => row[key]);
  if (kind ? kind !== 'manyToOne' : values.some(isJsonArray) || holdsRows(rows, key)) {
    const inline =
      (shape.apiVersion ?? 0) >= FIRST_INLINE_API || values.some((value) => isJsonArray(value) && value.length > 0);
    const query = { ...expand, language: 'odata', path: [], parameters: {} } as const;
    return [{ kind: 'collection', ...place, inline, top: expand.top, shape: { ...shape, query, table } }];
  }
  const columns = selectedColumns(shape, expand, target, values.filter(isJsonObject));
  if (columns.length) return columns;
  // The lookup is empty in every row so far, and the query names none of its columns.
  const id = table?.primaryIdAttribute;
  return [id ? valueColumn(target, id, [id], id) : valueColumn(origin, key, [key], key)];
}

/** The groups and aggregates of `$apply`. Some orgs send every other property too, as null. */
export function appliedColumns(
  shape: ResultShape,
  selected: readonly SelectedColumn[],
  rows: readonly JsonObject[],
): ResultColumn[] {
  const own = selected.map(({ alias, column }) => alias ?? (column.path.length ? undefined : column.name));
  const others = new Set(
    keysOf(rows).filter((key) => !own.includes(key) && rows.some((row) => (row[key] ?? null) !== null)),
  );
  const columns = selected.map((each, index) => {
    const { path, name } = each.column;
    const root: Origin = { path: [], table: shape.table };
    const { table, via } = path.reduce((from, navigation) => follow(shape, from, navigation), root);
    // A related column is named after its table, as in `contact_fullname`.
    const expected = table && `${table.logicalName}_${name}`;
    const key =
      own[index] ??
      [...others].find((other) => other === expected) ??
      [...others].find((other) => other.endsWith(`_${name}`)) ??
      expected ??
      [...path, name].join('/');
    others.delete(key);
    return valueColumn({ path: [], table, via }, key, [key], name, each);
  });
  return [...columns, ...[...others].map((key) => valueColumn({ path: [] }, key, [key], key))];
}
