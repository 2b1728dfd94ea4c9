/** The text of a new query on a table. */
import { formatQuery, languageOf, readQuery, readSource } from '../document';
import type { Language } from '../language';
import { nameProperty, type TableSummary } from '../model/metadata';
import { column, type Entity, type LinkEntity, type Query } from '../model/tree';
import { writeQueryText } from '../paste/write';

/** A view's FetchXML, and the names in its layout, in their order. */
export interface ViewColumns {
  readonly xml: string;
  readonly cells: readonly string[];
}

function textOf(query: Query): string {
  return formatQuery(readQuery(writeQueryText(languageOf(query).print(query))));
}

/** In FetchXML, unless another language is given. */
export function startQuery(
  table: TableSummary,
  language?: Language,
  name = nameProperty(table) ?? table.primaryIdAttribute,
): string {
  const selection = { columns: [{ column: column(name) }], orders: [] };
  return textOf(
    language?.tableName === 'entitySetName'
      ? { language: 'odata', path: [{ name: table.entitySetName }], parameters: {}, expands: [], ...selection }
      : {
          language: language?.translator ? 'sql' : 'fetchxml',
          entity: { name: table.logicalName, links: [], ...selection },
        },
  );
}

/** A view's columns and sorts, for every row of its table: what chooses the view's rows is left out. */
export function startFromView(table: TableSummary, { xml, cells }: ViewColumns): string | undefined {
  const { query, faults } = readSource({ language: 'fetchxml', xml });
  if (faults.length || !('entity' in query) || query.aggregate || query.entity.name !== table.logicalName)
    return undefined;
  const shown = ({ columns }: Entity, prefix = ''): Entity['columns'] => {
    const place = ({ column: { name } }: Entity['columns'][number]): number => cells.indexOf(prefix + name);
    return cells.length ? columns.filter((each) => place(each) >= 0).sort((a, b) => place(a) - place(b)) : columns;
  };
  const links = query.entity.links.flatMap((link): LinkEntity | [] => {
    const columns = shown(link, `${link.alias ?? ''}.`);
    return columns.length ? { ...link, columns, linkType: 'outer', filter: undefined, orders: [], links: [] } : [];
  });
  const columns = shown(query.entity);
  const orders = query.entity.orders.filter((each) => !each.column.path.length && !each.byAlias);
  return columns.length
    ? textOf({ language: 'fetchxml', entity: { name: table.logicalName, columns, orders, links } })
    : undefined;
}
