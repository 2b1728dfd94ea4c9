/**
 * Decides how a FetchXML query can be paged with every row arriving once. It works on the syntax tree, not the
 * query tree, so that a query with parts that only the org knows is paged too.
 */
import { messages } from '../../../messages';
import { findColumn, findTable, isLookup, type MetadataSource, type TableSummary } from '../../model/metadata';
import { isTrue, type ColumnType } from '../../model/values';
import type { ElementToPrint } from '../../model/xml';
import { linksBelow, ordersOf, withSorts, type Sort } from './added-orders';
import { childrenOf, nameOf, type Element } from './elements';

export interface PagingPlan {
  /** The query, with the orders that it needs to sort in one way only. */
  readonly fetch: ElementToPrint;
  /** What these orders sort by, where the query lacked any. */
  readonly added: readonly string[];
  /** Why a cookie would lose rows. */
  readonly againstCookie?: string;
  /** What a cookie must hold to be of use. */
  readonly cookieColumns: readonly string[];
  /** No two rows can be equal, so a row that comes twice shows that pages overlap. */
  readonly uniqueRows: boolean;
}

type KeyOf = (table: Element) => string;

/** These sort by a label, or are cut short in a cookie, so two values can tie. Lookups too. */
const INEXACT_TYPES: readonly ColumnType[] = [
  ...(['Picklist', 'State', 'Status', 'MultiSelectPicklist', 'Boolean', 'EntityName'] as const),
  ...(['Memo', 'Double', 'ManagedProperty', 'Image', 'File', 'PartyList', 'Other'] as const),
];

export async function planPaging(
  { metadata, apiVersion }: { readonly metadata: MetadataSource; readonly apiVersion: number },
  fetch: Element,
  entity: Element,
): Promise<PagingPlan> {
  const why = messages.query.againstCookie;
  const links = linksBelow(entity);
  const tables = [entity, ...links];
  const uniqueRows = isTrue(fetch.attributes.aggregate) || isTrue(fetch.attributes.distinct);
  const sortsByLink =
    links.some((link) => ordersOf(link).length) || ordersOf(entity).some(({ attributes }) => attributes.entityname);
  const plan = (sorts: readonly Sort[], againstCookie?: string, cookieColumns: string[] = []): PagingPlan => ({
    ...withSorts(fetch, entity, sorts, apiVersion),
    againstCookie: sortsByLink ? why.linkOrder : againstCookie,
    cookieColumns,
    uniqueRows: uniqueRows && (againstCookie !== undefined || sortsByLink),
  });

  if (isTrue(fetch.attributes.aggregate)) return plan(tables.flatMap(groupsOf(entity)), why.aggregate);
  if (!links.length && !uniqueRows) return plan([]);

  const summaries = await metadata.tables().catch(() => []);
  const keyOf = keysIn(summaries);
  const keySort = (table: Element): Sort => ({ table, by: 'attribute', name: keyOf(table) });
  const repeating = links.filter((link) => repeatsParent(link, keyOf));
  if (!uniqueRows) {
    if (repeating.length) return plan([entity, ...repeating].map(keySort), why.joinsMany);
    return plan(sortsByLink ? [keySort(entity)] : []);
  }

  // A distinct query can sort only by what it returns.
  const returnsKey = (table: Element): boolean =>
    childrenOf(table, 'all-attributes').length > 0 ||
    columnsOf(table).includes(keyOf(table)) ||
    (table === entity && !tables.some((each) => columnsOf(each).length));
  const identifying = (table: Element): Sort[] =>
    returnsKey(table) ? [keySort(table)] : columnsOf(table).map((name) => ({ table, by: 'attribute', name }));
  const varying = returnsKey(entity) ? repeating.flatMap((link) => [link, ...linksBelow(link)]) : links;
  const sorts = [entity, ...new Set(varying)].flatMap(identifying);
  if (sorts.some(({ table }) => table !== entity)) return plan(sorts, why.distinctJoin);
  const names = sorts.map(({ name }) => name);
  const exact = returnsKey(entity) || (await sortExactly(metadata, nameOf(entity), names));
  return exact ? plan(sorts, undefined, names) : plan(sorts, why.ties);
}

/** Without metadata the usual name is tried. The org refuses it where it is wrong. */
export function keysIn(summaries: readonly TableSummary[]): KeyOf {
  return (table) => findTable(summaries, nameOf(table))?.primaryIdAttribute ?? `${nameOf(table)}id`;
}

async function sortExactly(metadata: MetadataSource, tableName: string, names: readonly string[]): Promise<boolean> {
  const table = await metadata.table(tableName).catch(() => undefined);
  return names.every((name) => {
    const column = table && findColumn(table, name);
    return column && !isLookup(column) && !INEXACT_TYPES.includes(column.type);
  });
}

/** True unless the link is known to match one row at most. */
export function repeatsParent(link: Element, keyOf: (table: Element) => string | undefined): boolean {
  const { from, to, 'link-type': type } = link.attributes;
  if (type === 'matchfirstrowusingcrossapply') return false;
  return from ? from !== keyOf(link) : !to || to === keyOf(link.parent ?? link);
}

function groupsOf(entity: Element): (table: Element) => Sort[] {
  return (table) =>
    childrenOf(table, 'attribute')
      .filter(({ attributes }) => isTrue(attributes.groupby))
      .map(({ attributes }) => ({ table: entity, by: 'alias', name: attributes.alias ?? '' }));
}

function columnsOf(table: Element): string[] {
  return [...new Set(childrenOf(table, 'attribute').map(nameOf))];
}
