/** From a query's text and its parameters to what is sent. */
import { existsSync } from 'node:fs';
import { messages } from '../../messages';
import { fillQuery, readQuery, say, type QuerySource } from '../../query';
import type { QueryOrg } from '../../web-api/query-org';
import { UsageError, type QueryCommand } from '../arguments';
import { readFile } from '../read-file';
import { valuesFor } from './parameters';

export interface PreparedRequest {
  readonly source: QuerySource;
  /** What was done to the text that its author should know. */
  readonly notes: readonly string[];
}

const MAX_PROBLEMS = 5;
const CREDENTIAL_NOTE = 'The query holds a token or a cookie, which is not sent.';

export function textOf({ query }: QueryCommand): string {
  if ('file' in query) {
    const read = readFile(query.file);
    if (!read.ok) throw new Error(`${query.file}: ${read.message}`);
    return read.text;
  }
  const { text } = query;
  if (/\.\w+$/.test(text) && existsSync(text)) throw new UsageError(`${text} is a file. Put --file before it.`);
  // An org that passes over the nameless option would answer without the filter.
  if (readQuery(text).source.url?.parameters.some(({ name }) => !name)) {
    throw new UsageError(
      'An option in the query has no name. In double quotes, a shell takes $select or $filter for a variable: use single quotes.',
    );
  }
  return text.replace(/\r\n?/g, '\n');
}

export async function prepareRequest(
  text: string,
  parameters: readonly string[],
  { client, metadata }: QueryOrg,
): Promise<PreparedRequest> {
  const document = await readQuery(text, client.serviceRoot).withMetadata(metadata);
  const { unread, queries } = document;
  // The editor's own words for these two speak of the workbench.
  if (unread.some(({ code }) => code === 'writes'))
    throw new Error('The text has a request that changes data, and query only reads.');
  if (queries.length > 1)
    throw new Error(`The text holds ${queries.length} queries, and query runs one. Put that one in a file of its own.`);
  if (unread.length) throw new Error(unread.slice(0, MAX_PROBLEMS).map(say).join(' '));

  const values = valuesFor(document.parameters, parameters);
  const filling = await fillQuery(document, values, metadata);
  if (!filling.ok) {
    const message = filling.problems.slice(0, MAX_PROBLEMS).map(say).join(' ');
    throw filling.problems.some(({ parameter }) => parameter) ? new UsageError(message) : new Error(message);
  }
  // The page sends these as they are written, with a warning. Nobody would read that in a scheduled job.
  if (filling.empty.length)
    throw new UsageError(`No value for ${filling.empty.join(', ')}. Give each with --param NAME=VALUE.`);
  const { source } = filling;
  // The org would answer with its list of entity sets.
  if (source.xml === undefined && !source.url.path) throw new Error(messages.problems.noEntitySet);
  const presets = document.parameters.filter((name) => !(name in values));
  return {
    source,
    notes: [
      ...document.notes.map((note) => (note === messages.query.credential ? CREDENTIAL_NOTE : note)),
      ...presets.map((name) => `${name} has no --param, so it has the value that the code gives it.`),
    ],
  };
}
