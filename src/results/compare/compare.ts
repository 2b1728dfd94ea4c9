/** Runs two queries on the org, and tells whether they return the same rows. */
import { messages } from '../../messages';
import { languageOf, printColumn, type MetadataSource, type QuerySource } from '../../query';
import type { Connection } from '../../web-api/connect';
import { countText } from '../../web-api/paging/rows';
import type { Layout } from './columns';
import { askedBy, readFlat, type FlatRow, type RowsRead } from './rows';

export interface CompareOptions {
  readonly connection: Pick<Connection, 'client' | 'apiVersion' | 'userId'>;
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

interface Side extends RowsRead {
  /** How the verdict names the query: by its language where that tells the two apart, and else by its place. */
  readonly label: { readonly place: 'first' | 'second'; readonly language?: string };
}

const DEFAULT_MAX_ROWS = 20_000;
const SHOWN_COLUMNS = 4;
const SHOWN_CHARACTERS = 80;

/** Rejects with the client's errors. */
export async function compareQueries(
  first: QuerySource,
  second: QuerySource,
  options: CompareOptions,
): Promise<Verdict> {
  const { connection, metadata, signal, maxRows = DEFAULT_MAX_ROWS, onProgress } = options;
  let read = 0;
  const onRows = (added: number): void => {
    read += added;
    onProgress?.(read);
  };
  const languageIn = (source: QuerySource): string => source.finishing?.language ?? languageOf(source).name;
  const sideOf = async (source: QuerySource, place: 'first' | 'second'): Promise<Side> => {
    const label = languageIn(first) === languageIn(second) ? { place } : { place, language: languageIn(source) };
    return { label, ...(await readFlat({ ...connection, metadata }, source, { maxRows, signal, onRows })) };
  };
  const query = askedBy(first);
  const { orders } = 'entity' in query ? query.entity : query;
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
    return result('undecided', messages.compare.countIsCapped);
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
    const summary = messages.compare.differ(
      { ...a.label, rows: sizeA, complete: a.complete },
      { ...b.label, rows: sizeB, complete: b.complete },
      rows,
    );
    return result('differ', summary, difference);
  }
  if (!complete && (!rows || rows < Math.min(sizeA, sizeB))) {
    return result('undecided', messages.compare.tooLarge(rows), messages.compare.narrowTheQuery);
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
    complete ? messages.compare.agree(rows) : messages.compare.agreeSoFar(rows),
    !rows && messages.compare.noRows,
    complete &&
      orders.length > 0 &&
      inA.some((row, index) => row !== inB[index]) &&
      messages.compare.otherOrder(orders),
    repeats && messages.compare.repeatsCountedOnce,
    skipped.length > 0 && messages.compare.notCompared(skipped),
  );
}

function covers({ named, whole, optional }: Layout, name: string): boolean {
  return named.has(name) || optional.has(name) || whole.has(name.slice(0, name.lastIndexOf('/') + 1));
}

/** The columns that either query names, or that both results hold. The org adds keys and currencies unasked. */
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

/** Groups equal rows, in the order in which they first appear. */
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
  return name && messages.compare.missingColumn(own.label, name);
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
    if (!name) continue;
    const [inA, inB] = [shortened(row.get(name)), shortened(other.get(name))];
    return messages.compare.changedValue(
      rootKey,
      id ?? '',
      name,
      { ...a.label, value: inA },
      { ...b.label, value: inB },
    );
  }
  return undefined;
}

function missingRow(own: Side, [row]: readonly FlatRow[], other: Side, columns: readonly string[]): string | undefined {
  if (!row || !other.complete) return undefined;
  const values = columns.slice(0, SHOWN_COLUMNS).map((name) => ({ name, value: shortened(row.get(name)) }));
  return messages.compare.missingRow(own.label, other.label, values);
}

function endsEarly(own: Side, other: Side): string | undefined {
  const goesOn = own.complete && other.overLimit && !other.layout.repeats && !own.layout.repeats;
  return goesOn ? messages.compare.moreRows(other.label, own.label) : undefined;
}

function otherCount(a: Side, b: Side): string | undefined {
  if (!a.count || !b.count || a.count.value === b.count.value) return undefined;
  return messages.compare.otherCount(a.label, countText(a.count), b.label, countText(b.count));
}

function shortened(value: string | undefined): string | undefined {
  return value && value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value;
}
