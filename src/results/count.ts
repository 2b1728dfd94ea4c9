/** The exact number of rows that a query gives. */
import type { QuerySource } from '../query';
import { firstPage, pagesFrom } from '../web-api/paging/pager';
import type { QueryOrg } from '../web-api/query-org';

export interface Counted {
  readonly rows: number;
  /** How they were counted. */
  readonly notes: readonly string[];
  /** Why there are more rows than could be counted. */
  readonly incomplete?: string;
}

export interface CountOptions {
  readonly signal?: AbortSignal;
  /** A sentence on how far the work has come. */
  readonly onStatus?: (status: string) => void;
}

export async function countRows(org: QueryOrg, source: QuerySource, { signal }: CountOptions = {}): Promise<Counted> {
  let counted: Counted = { rows: 0, notes: [] };
  for await (const { rows, incomplete } of pagesFrom(firstPage(org, source), signal))
    counted = { ...counted, rows: counted.rows + rows.length, incomplete };
  return counted;
}
