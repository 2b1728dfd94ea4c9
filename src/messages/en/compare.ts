/** Compare's progress and verdicts. */
import { countOf } from './plural';

/** One of the two queries. `language` is given only where the two differ in it. */
interface ComparedQuery {
  readonly place: 'first' | 'second';
  readonly language?: string;
}

/** `complete` says that the result was read to its end. */
type ComparedRows = ComparedQuery & { readonly rows: number; readonly complete: boolean };

/** An undefined `value` is an empty cell. */
type ComparedValue = ComparedQuery & { readonly value?: string };

const nameOf = ({ place, language }: ComparedQuery): string => language ?? `the ${place} query`;
const sizeOf = (side: ComparedRows): string =>
  `${side.complete ? '' : 'at least '}${countOf(side.rows, 'row')} from ${nameOf(side)}`;
const quoted = (value?: string): string => (value === undefined ? 'empty' : `"${value}"`);

export const compare = {
  comparing: 'Comparing…',
  progress: (rows: number): string => `Comparing… ${countOf(rows, 'row')} read`,
  failed: 'The two forms could not be compared.',

  agree: (rows: number): string => `Both forms return the same ${countOf(rows, 'row')}.`,
  agreeSoFar: (rows: number): string => `Both forms agree on ${countOf(rows, 'row')}. The rest was not read.`,
  noRows: 'With no rows to compare, this says little.',
  otherOrder: (columns: readonly string[]): string =>
    `The rows come in another order, though both are sorted by ${columns.join(', ')}.`,
  repeatsCountedOnce: 'Rows that a join only repeats are counted once.',
  notCompared: (columns: readonly string[]): string =>
    `Not compared, since only one form returns them: ${columns.join(', ')}.`,

  countIsCapped: 'The org stops /$count at 5,000, so the two counts cannot be compared.',
  tooLarge: (rows: number): string =>
    `The results are too large to read whole. Of those read, both have ${countOf(rows, 'row')}.`,
  narrowTheQuery: 'Narrow the query with a filter, or sort it by its primary key.',

  differ: (a: ComparedRows, b: ComparedRows, inBoth: number): string =>
    `The results differ: ${sizeOf(a)}, ${sizeOf(b)}, ${countOf(inBoth, 'row')} in both.`,
  missingColumn: (side: ComparedQuery, column: string): string => `Only ${nameOf(side)} returns the column ${column}.`,
  changedValue: (key: string, id: string, column: string, a: ComparedValue, b: ComparedValue): string =>
    `Where ${key} is ${id}, ${column} is ${quoted(a.value)} in ${nameOf(a)} and ${quoted(b.value)} in ${nameOf(b)}.`,
  missingRow: (
    own: ComparedQuery,
    other: ComparedQuery,
    cells: readonly { name: string; value?: string }[],
  ): string => {
    const values = cells.map(({ name, value }) => `${name} ${quoted(value)}`);
    return `A row of ${nameOf(own)} has no match in ${nameOf(other)}: ${values.join(', ')}.`;
  },
  moreRows: (longer: ComparedQuery, shorter: ComparedQuery): string =>
    `There are more rows in ${nameOf(longer)} than in ${nameOf(shorter)}.`,
  otherCount: (a: ComparedQuery, countInA: string, b: ComparedQuery, countInB: string): string =>
    `The count is ${countInA} in ${nameOf(a)} and ${countInB} in ${nameOf(b)}.`,
};
