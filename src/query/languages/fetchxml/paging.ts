/**
 * Decides how a FetchXML query can be paged with every row arriving once. It reads the XML itself, not the query
 * tree, so that a query with parts that only the org knows is paged too.
 */
import { findColumn, findTable, isLookup, type ColumnType, type MetadataSource } from '../../model/metadata';
import { childElements, type ElementToPrint, type XmlElement } from '../../model/xml';
import { linksBelow, nameOf, ordersOf, withSorts, type Sort } from './added-orders';
import { isTrue } from './elements';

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

type KeyOf = (table: XmlElement) => string;

/** These sort by a label, or are cut short in a cookie, so two values can tie. Lookups too. */
const INEXACT_TYPES: readonly ColumnType[] = [
  ...(['Picklist', 'State', 'Status', 'MultiSelectPicklist', 'Boolean', 'EntityName'] as const),
  ...(['Memo', 'Double', 'ManagedProperty', 'Image', 'File', 'PartyList', 'Other'] as const),
];

export async function planPaging(
  { metadata, apiVersion }: { readonly metadata: MetadataSource; readonly apiVersion: number },
  fetch: XmlElement,
  entity: XmlElement,
): Promise<PagingPlan> {
  const links = linksBelow(entity);
  const tables = [entity, ...links];
  const uniqueRows = isTrue(fetch.attributes.aggregate) || isTrue(fetch.attributes.distinct);
  const sortsByLink =
    links.some((link) => ordersOf(link).length) || ordersOf(entity).some(({ attributes }) => attributes.entityname);
  const plan = (sorts: readonly Sort[], againstCookie?: string, cookieColumns: string[] = []): PagingPlan => ({
    ...withSorts(fetch, entity, sorts, apiVersion),
    againstCookie: sortsByLink ? 'it sorts by a linked table' : againstCookie,
    cookieColumns,
    uniqueRows: uniqueRows && (againstCookie !== undefined || sortsByLink),
  });

  if (isTrue(fetch.attributes.aggregate)) return plan(tables.flatMap(groupsOf(entity)), 'it is an aggregate');
  if (!links.length && !uniqueRows) return plan([]);

  const summaries = await metadata.tables().catch(() => []);
  // Without metadata the usual name is tried. The org refuses it where it is wrong.
  const keyOf: KeyOf = (table) => findTable(summaries, nameOf(table))?.primaryIdAttribute ?? `${nameOf(table)}id`;
  const keySort = (table: XmlElement): Sort => ({ table, by: 'attribute', name: keyOf(table) });
  const repeating = links.filter((link) => repeatsParent(link, keyOf));
  const joinsMany = 'it joins several rows to one';
  if (!uniqueRows) {
    if (repeating.length) return plan([entity, ...repeating].map(keySort), joinsMany);
    return plan(sortsByLink ? [keySort(entity)] : []);
  }

  // A distinct query can sort only by what it returns.
  const returnsKey = (table: XmlElement): boolean =>
    childElements(table, 'all-attributes').length > 0 ||
    columnsOf(table).includes(keyOf(table)) ||
    (table === entity && !tables.some((each) => columnsOf(each).length));
  const identifying = (table: XmlElement): Sort[] =>
    returnsKey(table) ? [keySort(table)] : columnsOf(table).map((name) => ({ table, by: 'attribute', name }));
  const varying = returnsKey(entity) ? repeating.flatMap((link) => [link, ...linksBelow(link)]) : links;
  const sorts = [entity, ...new Set(varying)].flatMap(identifying);
  if (sorts.some(({ table }) => table !== entity)) return plan(sorts, 'it returns distinct rows of several tables');
  const names = sorts.map(({ name }) => name);
  const exact = returnsKey(entity) || (await sortExactly(metadata, nameOf(entity), names));
  return exact ? plan(sorts, undefined, names) : plan(sorts, 'its distinct values can tie when sorted');
}

async function sortExactly(metadata: MetadataSource, tableName: string, names: readonly string[]): Promise<boolean> {
  const table = await metadata.table(tableName).catch(() => undefined);
  return names.every((name) => {
    const column = table && findColumn(table, name);
    return column && !isLookup(column) && !INEXACT_TYPES.includes(column.type);
  });
}

/** True unless the link is known to match one row at most. */
function repeatsParent(link: XmlElement, keyOf: KeyOf): boolean {
  const { from, to, 'link-type': type } = link.attributes;
  if (type === 'matchfirstrowusingcrossapply') return false;
  return from ? from !== keyOf(link) : !to || to === keyOf(link.parent as XmlElement);
}

function groupsOf(entity: XmlElement): (table: XmlElement) => Sort[] {
  return (table) =>
    childElements(table, 'attribute')
      .filter(({ attributes }) => isTrue(attributes.groupby))
      .map(({ attributes }) => ({ table: entity, by: 'alias', name: attributes.alias ?? '' }));
}

function columnsOf(table: XmlElement): string[] {
  return [...new Set(childElements(table, 'attribute').map(nameOf))];
}
