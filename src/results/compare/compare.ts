/** Runs two queries on the org, and tells whether they return the same rows. */
import { printColumn, type MetadataSource, type Query } from '../../query';
import type { Connection } from '../../web-api/connect';
import { countText } from '../../web-api/paging/rows';
import type { Layout } from './columns';
import { readFlat, type FlatRow, type Reading } from './rows';

export interface CompareOptions {
  readonly connection: Pick<Connection, 'client' | 'apiVersion'>;
  readonly metadata: MetadataSource;
  readonly signal?: AbortSignal;
  /** How many rows of each query to read at most. */
  readonly maxRows?: number;
  /** Called with the rows read so far, of both queries together. */
  readonly onProgress?: (rowsRead: number) => void;
}

export interface Verdict {
  /** `undecided`: not every row was read, and those that were neither agree nor show a difference. */
  readonly outcome: 'agree' | 'differ' | 'undecided';
  /** The rows that both queries returned, counted flat. */
  readonly rows: number;
  /** Both results were read to their end. */
  readonly complete: boolean;
  readonly summary: string;
  /** The first difference, and whatever else qualifies the summary. */
  readonly details: readonly string[];
}

interface Side extends Reading {
  readonly label: string;
}

const DEFAULT_MAX_ROWS = 20_000;
const SHOWN_COLUMNS = 4;
const SHOWN_CHARACTERS = 80;

/** Rejects with the client's errors. */
export async function compareQueries(first: Query, second: Query, options: CompareOptions): Promise<Verdict> {
  const { connection, metadata, signal, maxRows = DEFAULT_MAX_ROWS, onProgress } = options;
  let read = 0;
  const onRows = (added: number): void => {
    read += added;
    onProgress?.(read);
  };
  const sideOf = async (query: Query, place: string): Promise<Side> => {
    const language = query.language === 'odata' ? 'OData' : 'FetchXML';
    const label = first.language === second.language ? `the ${place} query` : language;
    return { label, ...(await readFlat({ ...connection, metadata }, query, { maxRows, signal, onRows })) };
  };
  const { orders } = first.language === 'odata' ? first : first.entity;
  return judge(
    await sideOf(first, 'first'),
    await sideOf(second, 'second'),
    orders.map(({ column }) => printColumn(column)),
  );
}

function judge(a: Side, b: Side, orders: readonly string[]): Verdict {
  const { columns, skipped } = columnsToCompare(a, b);
  const repeats = a.layout.repeats === true || b.layout.repeats === true;
  const [rowsOfA, rowsOfB] = [tally(a.rows, columns, repeats), tally(b.rows, columns, repeats)];
  const [onlyA, onlyB] = [surplus(rowsOfA, rowsOfB), surplus(rowsOfB, rowsOfA)];
  const [sizeA, sizeB] = [sizeOf(rowsOfA), sizeOf(rowsOfB)];
  const rows = sizeA - onlyA.length;
  const complete = a.complete && b.complete;
  const result = (outcome: Verdict['outcome'], summary: string, ...details: (string | false)[]): Verdict => ({
    outcome,
    rows,
    complete,
    summary,
    details: details.filter((detail) => detail !== false),
  });

  // A bare count stops at 5,000, and then says nothing exact.
  if ([a, b].some(({ layout, count }) => layout.oneValue && count?.capped)) {
    return result('undecided', 'The org stops /$count at 5,000, so the two counts cannot be compared.');
  }
  const difference =
    missingColumn(a, b) ??
    missingColumn(b, a) ??
    changedValue(a, onlyA, b, onlyB, columns) ??
    missingRow(a, onlyA, b, columns) ??
    missingRow(b, onlyB, a, columns) ??
    endsEarly(a, b) ??
    endsEarly(b, a) ??
    otherCount(a, b);
  if (difference) {
    const size = (side: Side, count: number): string =>
      `${side.complete ? '' : 'at least '}${rowsText(count)} from ${side.label}`;
    return result(
      'differ',
      `The results differ: ${size(a, sizeA)}, ${size(b, sizeB)}, ${rowsText(rows)} in both.`,
      difference,
    );
  }
  if (!complete && (!rows || rows < Math.min(sizeA, sizeB))) {
    return result(
      'undecided',
      `The results are too large to read whole. Of those read, both have ${rowsText(rows)}.`,
      'Narrow the query with a filter, or sort it by its primary key.',
    );
  }
  const sequence = (side: Side): string[] => [
    ...tally(
      side.rows,
      columns.filter((name) => !name.includes('/')),
      true,
    ).keys(),
  ];
  const [inA, inB] = [sequence(a), sequence(b)];
  return result(
    'agree',
    complete
      ? `Both forms return the same ${rowsText(rows)}.`
      : `Both forms agree on ${rowsText(rows)}. The rest was not read.`,
    !rows && 'With no rows to compare, this says little.',
    complete &&
      orders.length > 0 &&
      inA.some((row, index) => row !== inB[index]) &&
      `The rows come in another order, though both are sorted by ${orders.join(', ')}.`,
    repeats && 'Rows that a join only repeats are counted once.',
    skipped.length > 0 && `Not compared, since only one form returns them: ${skipped.join(', ')}.`,
  );
}

function covers({ named, whole, optional }: Layout, name: string): boolean {
  return named.has(name) || optional.has(name) || whole.has(name.slice(0, name.lastIndexOf('/') + 1));
}

/** Those that either query names, and those that both results hold. The org adds keys and currencies unasked. */
function columnsToCompare(a: Side, b: Side): { columns: string[]; skipped: string[] } {
  const seenIn = ({ rows }: Side): Set<string> => new Set(rows.flatMap((row) => [...row.keys()]));
  const [inA, inB] = [seenIn(a), seenIn(b)];
  const asked = (name: string): boolean =>
    [a, b].every(({ layout }) => layout.named.has(name) || !layout.optional.has(name));
  const named = [...a.layout.named, ...b.layout.named].filter(asked);
  const columns = [...new Set([...named, ...[...inA].filter((name) => inB.has(name))])];
  const wanted = (name: string): boolean =>
    [a, b].some(({ layout }) => covers(layout, name) && !layout.optional.has(name));
  return { columns, skipped: [...inA, ...inB].filter((name) => !columns.includes(name) && wanted(name)) };
}

/** Equal rows together, in the order of their first coming. */
function tally(rows: readonly FlatRow[], columns: readonly string[], once: boolean): Map<string, FlatRow[]> {
  const groups = new Map<string, FlatRow[]>();
  for (const row of rows) {
    const key = JSON.stringify(columns.map((name) => row.get(name)));
    const group = groups.get(key);
    if (!group) groups.set(key, [row]);
    else if (!once) group.push(row);
  }
  return groups;
}

function sizeOf(groups: ReadonlyMap<string, FlatRow[]>): number {
  return [...groups.values()].reduce((size, group) => size + group.length, 0);
}

function surplus(own: ReadonlyMap<string, FlatRow[]>, other: ReadonlyMap<string, FlatRow[]>): FlatRow[] {
  return [...own].flatMap(([key, rows]) => rows.slice(other.get(key)?.length ?? 0));
}

function missingColumn(own: Side, other: Side): string | undefined {
  const name = [...own.layout.named].find((each) => !covers(other.layout, each));
  return name && `Only ${own.label} returns the column ${name}.`;
}

/** One record that both results hold, with different values. */
function changedValue(
  a: Side,
  onlyA: readonly FlatRow[],
  b: Side,
  onlyB: readonly FlatRow[],
  columns: readonly string[],
): string | undefined {
  const { rootKey = '' } = a.layout;
  const others = new Map(onlyB.map((row) => [row.get(rootKey), row]));
  // In a part of a result, two rows of one record may just be different related rows.
  const comparable = a.complete && b.complete ? columns : columns.filter((name) => !name.includes('/'));
  for (const row of onlyA) {
    const id = row.get(rootKey);
    const other = id === undefined ? undefined : others.get(id);
    const name = other && comparable.find((each) => row.get(each) !== other.get(each));
    if (name)
      return `Where ${rootKey} is ${id ?? ''}, ${name} is ${shown(row.get(name))} in ${a.label} and ${shown(other.get(name))} in ${b.label}.`;
  }
  return undefined;
}

function missingRow(own: Side, [row]: readonly FlatRow[], other: Side, columns: readonly string[]): string | undefined {
  if (!row || !other.complete) return undefined;
  const values = columns.slice(0, SHOWN_COLUMNS).map((name) => `${name} ${shown(row.get(name))}`);
  return `A row of ${own.label} has no match in ${other.label}: ${values.join(', ')}.`;
}

function endsEarly(own: Side, other: Side): string | undefined {
  const goesOn = own.complete && other.overLimit && !other.layout.repeats && !own.layout.repeats;
  return goesOn ? `There are more rows in ${other.label} than in ${own.label}.` : undefined;
}

function otherCount(a: Side, b: Side): string | undefined {
  if (!a.count || !b.count || a.count.value === b.count.value) return undefined;
  return `The count is ${countText(a.count)} in ${a.label} and ${countText(b.count)} in ${b.label}.`;
}

function shown(value: string | undefined): string {
  if (value === undefined) return 'empty';
  return `"${value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value}"`;
}

function rowsText(count: number): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? 'row' : 'rows'}`;
}
