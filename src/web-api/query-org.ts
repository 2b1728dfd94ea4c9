import { messages } from '../messages';
import { findTable, type MetadataSource, type TableSummary } from '../query';
import type { Connection } from './connect';
import { RefusedRequestError } from './errors';

/** All that it takes to run a user's query on an org. */
export interface QueryOrg extends Pick<Connection, 'client' | 'apiVersion' | 'userId'> {
  readonly metadata: MetadataSource;
}

export function requireTable(tables: readonly TableSummary[], name: string): TableSummary {
  const table = findTable(tables, name);
  if (table) return table;
  throw new RefusedRequestError(messages.webApi.noSuchTable(name));
}
