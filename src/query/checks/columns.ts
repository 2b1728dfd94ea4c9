import { findColumn, findProperty, type TableMetadata } from '../model/metadata';
import type { Problem } from '../model/problem';
import type { Word } from '../text/xml-tokens';
import type { TableColumn } from './catalog';
import { misspelt, shorten } from './report';
import { closestColumns } from './spelling';

/** Looks up a logical name, which is what FetchXML and a query function's `PropertyName` take. */
export function* plainColumnOf(
  table?: TableMetadata,
  word?: Word,
): Generator<Problem, TableColumn | undefined, undefined> {
  if (!table || !word?.text) return undefined;
  const column = findColumn(table, word.text);
  if (column) return { table, column };
  const message = findProperty(table, word.text)
    ? 'Here a lookup goes by its plain name.'
    : `${table.logicalName} has no column ${shorten(word.text)}.`;
  yield misspelt(
    word,
    message,
    closestColumns(word.text, table).map(({ logicalName }) => logicalName),
  );
  return undefined;
}
