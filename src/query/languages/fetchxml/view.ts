/** Mends FetchXML into the shape that the app's own views have. */
import { findTable, type TableSummary } from '../../model/metadata';
import { XmlEdits } from '../../text/xml-edits';
import { entityAround, isEntity, outlineXml, valueOf, type OutlineElement } from '../../text/xml-outline';
import { element, printXml } from '../../model/xml';
import { isTrue } from './elements';

export interface MendedView {
  readonly xml: string;
  /** The same query, for one row only. */
  readonly trial: string;
  /** The columns to show, in the order of the text: `name`, or `alias.name`. The view selects each. */
  readonly cells: readonly string[];
  /** In a view of all activities, the column that tells which form a row opens. */
  readonly typeColumn?: string;
  /** What was changed, in sentences. */
  readonly changes: readonly string[];
}

interface Mending {
  readonly tables: readonly TableSummary[];
  readonly elements: readonly OutlineElement[];
  readonly edits: XmlEdits;
  readonly changes: string[];
  /** The aliases that links have or were given. */
  readonly aliases: Set<string | undefined>;
}

interface Cell {
  readonly name: string;
  readonly at: number;
}

const PAGING = ['count', 'page', 'paging-cookie', 'returntotalrecordcount'];

/** `xml` is one valid `<fetch>` on `table`. Where no edit can make a view of it, this gives the reason. */
export function mendView(
  xml: string,
  table: TableSummary,
  tables: readonly TableSummary[],
): MendedView | { readonly refusal: string } {
  const { elements } = outlineXml(xml);
  const [fetch, root] = elements;
  if (!fetch || !root) throw new TypeError('Valid FetchXML has an entity.');
  const aliases = new Set(elements.filter(isEntity).map((entity) => valueOf(entity, 'alias')));
  const mending: Mending = { tables, elements, edits: new XmlEdits(xml), changes: [], aliases };
  const { edits, changes } = mending;
  const refusal = refusalOf(mending, table);
  if (refusal) return { refusal };

  removePaging(mending, fetch);
  const key = table.primaryIdAttribute;
  const typeColumn = table.logicalName === 'activitypointer' ? 'activitytypecode' : undefined;
  const linked = elements.filter(({ name }) => name === 'link-entity').flatMap((link) => mendLink(mending, link));
  const own = mendColumns(mending, root, undefined, typeColumn ? [key, typeColumn] : [key]);
  if (isTrue(valueOf(fetch, 'distinct')) && columnsOf(root).length && !selects(root, key)) {
    changes.push('With the key, distinct no longer merges records that have the same values.');
  }
  // As in the app's own views, the key is shown only where there is nothing else.
  const cells = [...own, ...linked].sort((a, b) => a.at - b.at).flatMap(({ name }) => (name === key ? [] : name));
  const mended = edits.result();
  edits.setAttribute(fetch, 'top', '1');
  return { xml: mended, trial: edits.result(), cells: cells.length ? cells : [key], typeColumn, changes };
}

function refusalOf({ elements, tables }: Mending, { logicalName }: TableSummary): string | undefined {
  if (isTrue(valueOf(elements[0], 'aggregate'))) return 'A view lists records, so it cannot hold an aggregate.';
  if (elements.some((each) => valueOf(each, 'rowaggregate'))) {
    return 'A view shows only columns, so it cannot count children with rowaggregate.';
  }
  const searches = (each: OutlineElement): boolean =>
    isTrue(valueOf(each.parent, 'isquickfindfields')) && /^\{\d\}$/.test(valueOf(each, 'value') ?? '');
  if (elements.some(searches)) {
    return 'A personal view has no search text to put in place of {0}. Fill it in, or remove the quick-find filter.';
  }
  const link = elements.find(
    (each) =>
      each.name === 'link-entity' && columnsOf(each).length > 0 && isJoined(each) && !followsLookup(each, tables),
  );
  return (
    link &&
    `A view can show only columns of ${logicalName}, and of the rows that its own lookups point to. The link to ` +
      `${nameOf(link)} is not a plain join on one of those lookups. Remove its attributes, or start the query from ${nameOf(link)}.`
  );
}

function removePaging({ edits, changes }: Mending, fetch: OutlineElement): void {
  const top = valueOf(fetch, 'top');
  if (top) changes.push(`top="${top}" was removed, so the view lists every row that matches.`);
  const paging = PAGING.filter((name) => valueOf(fetch, name));
  if (paging.length) changes.push(`The app pages a view by itself, so this was removed: ${paging.join(', ')}.`);
  for (const name of ['top', ...PAGING]) edits.setAttribute(fetch, name);
}

function mendLink(mending: Mending, link: OutlineElement): Cell[] {
  const columns = columnsOf(link);
  if (!columns.length) return [];
  if (isJoined(link)) return mendColumns(mending, link, valueOf(link, 'alias') ?? giveAlias(mending, link), []);
  for (const column of columns) mending.edits.remove(column);
  mending.changes.push(`The link to ${nameOf(link)} only filters, so its attributes were removed.`);
  return [];
}

/** Conditions and orders that called the link by its table's name follow it to the alias. */
function giveAlias({ elements, edits, changes, aliases }: Mending, link: OutlineElement): string {
  const table = nameOf(link);
  // The org numbers a link without an alias by its position, so this is the name that the grid shows.
  let number = elements.filter((each) => each.name === 'link-entity' && !isInFilter(each)).indexOf(link) + 1;
  while (aliases.has(`${table}${number}`)) number++;
  const alias = `${table}${number}`;
  const isSpokenOf =
    !aliases.has(table) && elements.filter((each) => isEntity(each) && nameOf(each) === table).pop() === link;
  for (const each of isSpokenOf ? elements : []) {
    const [prefix, column] = valueOf(each, 'valueof')?.split('.') ?? [];
    if (valueOf(each, 'entityname') === table) edits.setAttribute(each, 'entityname', alias);
    if (prefix === table && column) edits.setAttribute(each, 'valueof', `${alias}.${column}`);
  }
  aliases.add(alias);
  edits.setAttribute(link, 'alias', alias);
  changes.push(`The link to ${table} was given the alias ${alias}, by which the layout names its columns.`);
  return alias;
}

/** `needed` are the columns by which the app opens a row. They are selected, but not shown. */
function mendColumns(
  mending: Mending,
  entity: OutlineElement,
  link: string | undefined,
  needed: readonly string[],
): Cell[] {
  const { edits, changes, tables } = mending;
  const columns = columnsOf(entity);
  const places = new Map<string, number>();
  for (const column of columns) {
    const name = valueOf(column, 'name');
    if (name !== undefined) forgetAlias(mending, column, name, link);
    if (name === undefined || places.has(name)) {
      edits.remove(column);
    } else {
      places.set(name, column.tag.from);
      edits.setAttribute(column, 'alias');
    }
  }
  const added: string[] = [];
  if (!columns.length || columns.some(({ name }) => name === 'all-attributes')) {
    const table = findTable(tables, nameOf(entity));
    const name = table?.primaryNameAttribute ?? table?.primaryIdAttribute;
    if (name && !places.has(name)) {
      added.push(name);
      places.set(name, entity.tag.from);
    }
    changes.push(
      `A view names its columns, so in place of all of ${nameOf(entity)} it has ${[...places.keys()].join(', ')}.`,
    );
  }
  for (const name of needed.filter((each) => !places.has(each))) {
    added.push(name);
    changes.push(`${name} was added, which the app needs to open a row.`);
  }
  edits.prepend(
    entity,
    added.map((name) => printXml(element('attribute', { name }))),
  );
  return [...places].map(([name, at]) => ({ name: link ? `${link}.${name}` : name, at }));
}

/** Orders by the column's alias go by its name instead. */
function forgetAlias({ elements, edits, changes }: Mending, column: OutlineElement, name: string, link?: string): void {
  const alias = valueOf(column, 'alias');
  if (alias === undefined) return;
  changes.push(`The alias ${alias} was removed, since the app knows the column only as ${name}.`);
  for (const order of elements.filter((each) => each.name === 'order' && valueOf(each, 'alias') === alias)) {
    edits.setAttribute(order, 'alias');
    edits.setAttribute(order, 'attribute', name);
    edits.setAttribute(order, 'entityname', order.parent === column.parent ? undefined : link);
  }
}

function nameOf(element: OutlineElement): string {
  return valueOf(element, 'name') ?? '';
}

function columnsOf({ children }: OutlineElement): OutlineElement[] {
  return children.filter(({ name }) => name === 'attribute' || name === 'all-attributes');
}

function selects(entity: OutlineElement, name: string): boolean {
  return columnsOf(entity).some((column) => column.name === 'all-attributes' || nameOf(column) === name);
}

function isInFilter({ parent }: OutlineElement): boolean {
  return parent !== undefined && (parent.name === 'filter' || isInFilter(parent));
}

/** False for a link that only asks whether there are rows, and for any link inside such a one. */
function isJoined(entity: OutlineElement | undefined): boolean {
  if (entity?.name !== 'link-entity') return true;
  const onlyAsks = isInFilter(entity) || /^(?:exists|in)$/i.test(valueOf(entity, 'link-type') ?? '');
  return !onlyAsks && isJoined(entityAround(entity));
}

/** Where `from` is left out, the org takes the linked table's key, unless `to` is the root's own. */
function followsLookup(link: OutlineElement, tables: readonly TableSummary[]): boolean {
  const { parent } = link;
  if (parent?.name !== 'entity' || !/^(?:inner|outer)$/i.test(valueOf(link, 'link-type') ?? 'inner')) return false;
  const keyOf = (entity: OutlineElement): string | undefined => findTable(tables, nameOf(entity))?.primaryIdAttribute;
  const [from, to] = [valueOf(link, 'from'), valueOf(link, 'to')];
  return from ? from === keyOf(link) : to !== undefined && to !== keyOf(parent);
}
