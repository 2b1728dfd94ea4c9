/** Looks for rows that others have attached to the sample's records, since a cascading delete would remove them too. */
import { messages } from '../../messages';
import type { WebApiClient } from '../../web-api/client';
import { describeError, ServiceError } from '../../web-api/errors';
import { textOf } from '../../web-api/json';
import { findRows, idOf, REGARDING } from '../rows';
import type { Entry } from './entry';

export interface AttachedRows {
  readonly kind: 'contacts' | 'activities' | 'notes';
  readonly names: readonly string[];
  /** Why this table could not be checked. */
  readonly failure?: string;
}

const TABLES = [
  { kind: 'contacts', set: 'contacts', select: 'fullname', column: '_parentcustomerid_value' },
  { kind: 'activities', set: 'activitypointers', select: 'subject', column: REGARDING },
  { kind: 'notes', set: 'annotations', select: 'subject', column: '_objectid_value' },
] as const;

/** Only the tables that hold such rows, or that the org would not show. */
export async function findAttachments(
  client: WebApiClient,
  { account, contactIds, taskIds }: Entry,
  signal?: AbortSignal,
): Promise<AttachedRows[]> {
  const customers = [...(account.exists ? [account.id] : []), ...contactIds];
  const ours = [...customers, ...taskIds];
  const tables = await Promise.all(
    TABLES.map(async (table): Promise<AttachedRows> => {
      const { kind, set, select } = table;
      try {
        const rows = await findRows(client, table, kind === 'notes' ? ours : customers, signal);
        const others = rows.filter((row) => !ours.includes(idOf(set, row)));
        return { kind, names: others.map((row) => textOf(row[select]) || messages.records.noName) };
      } catch (error) {
        if (!(error instanceof ServiceError) || error.isBusy) throw error;
        return { kind, names: [], failure: describeError(error) };
      }
    }),
  );
  return tables.filter(({ names, failure }) => names.length || failure);
}
