/** What surrounds the rows of a response. */
import { MAX_PAGE_SIZE, TOTAL_RECORD_COUNT, TOTAL_RECORD_COUNT_LIMIT_EXCEEDED } from '../../query';
import type { Call } from '../context';
import { isVersion8 } from '../profile';
import { member } from './projection';

const METADATA_VERSION = 'Microsoft.Dynamics.CRM.globalmetadataversion';

export interface Collection {
  /** What follows `$metadata#`. */
  readonly context: string;
  /** Each is a JSON object. */
  readonly rows: readonly string[];
  /** Every match, where a count was asked for. */
  readonly count?: number;
  readonly annotations?: Readonly<Record<string, string | boolean>>;
  readonly nextLink?: string;
}

export function contextMember({ root }: Call, context: string): string {
  return member('@odata.context', `${root}$metadata#${context}`);
}

export function withList(name: string, items: readonly string[]): string {
  return items.length ? `${name}(${items.join(',')})` : name;
}

export function printCollection(call: Call, { context, rows, count, annotations, nextLink }: Collection): string {
  const reported = count === undefined ? undefined : Math.min(count, MAX_PAGE_SIZE);
  const offered = {
    [TOTAL_RECORD_COUNT]: reported ?? -1,
    [TOTAL_RECORD_COUNT_LIMIT_EXCEEDED]: reported !== count,
    ...(isVersion8(call.profile) ? {} : { [METADATA_VERSION]: '1000001' }),
    ...annotations,
  };
  const members = [
    contextMember(call, context),
    ...(reported === undefined ? [] : [member('@odata.count', reported)]),
    ...Object.entries(offered)
      .filter(([term]) => call.preferences.includes(term))
      .map(([term, value]) => member(`@${term}`, value)),
  ];
  // Unlike joining, adding strings copies nothing until the whole is read, and a page can be tens of megabytes.
  const value = rows.reduce((text, row) => (text ? `${text},${row}` : row), '');
  return `{${members.join(',')},"value":[${value}]${nextLink ? `,${member('@odata.nextLink', nextLink)}` : ''}}`;
}
