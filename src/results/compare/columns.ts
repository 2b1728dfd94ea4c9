/**
 * Gives each value of a result one name in both languages: the navigation properties that lead to it, then its
 * OData property. An aggregate goes by its alias.
 */
import {
  chainTo,
  descendantsOf,
  findColumn,
  ConversionContext,
  findNavigation,
  findProperty,
  isCollection,
  joinedLinks,
  printColumn,
  propertyName,
  resourceOf,
  returnsColumns,
  rootOf,
  ROW_COUNT,
  takesAllColumns,
  type FetchXmlQuery,
  type ODataQuery,
  type ODataSelection,
  type Query,
  type Source,
  type TableMetadata,
} from '../../query';
import type { QueryOrg } from '../../web-api/query-org';

export interface Layout {
  /** The common name of a key in a row. */
  nameOf: (key: string) => string;
  /** The columns that the query asks for by name. */
  readonly named: Set<string>;
  /** The paths, each ending in a slash or empty, at which it takes every column. */
  readonly whole: Set<string>;
  /** What the other query may return besides: primary keys, and the column behind a derived one such as `owneridname`. */
  readonly optional: Set<string>;
  /** The name of the root's primary key. */
  rootKey?: string;
  /** A join that returns no column repeats rows, or `distinct` hides such repeats. */
  repeats?: boolean;
  /** The path ends in a property, so an empty answer is one empty value. */
  oneValue?: boolean;
}

export async function layoutOf(query: Query, { metadata }: QueryOrg): Promise<Layout> {
  const layout: Layout = { nameOf: (key) => key, named: new Set(), whole: new Set(), optional: new Set() };
  // Where a name is unknown, the org's own error follows, or the columns stay unmatched.
  const context = new ConversionContext(metadata);
  await context.each([query], (each) =>
    'entity' in each ? layOutFetchXml(each, layout, context) : layOutOData(each, layout, context),
  );
  return layout;
}

async function layOutOData(query: ODataQuery, layout: Layout, context: ConversionContext): Promise<void> {
  const { table, ending } = await resourceOf(query.path, context);
  const targetOf = async (from: TableMetadata, name: string): Promise<TableMetadata> => {
    const navigation = findNavigation(from, name);
    return context.table(navigation?.target ?? '', { part: name });
  };
  const names = new Map<string, string>();
  layout.nameOf = (key) => names.get(key) ?? key;
  const visit = async (
    { columns, allColumns, expands }: ODataSelection,
    owner: TableMetadata,
    path: string,
  ): Promise<void> => {
    layout.optional.add(path + owner.primaryIdAttribute);
    if (allColumns || !columns.length) layout.whole.add(path);
    for (const { column } of columns) if (!findNavigation(owner, column.name)) layout.named.add(path + column.name);
    for (const expand of expands) {
      const navigation = findNavigation(owner, expand.navigation);
      const below = `${path}${expand.navigation}/`;
      if (expand.ref && navigation?.kind === 'manyToOne')
        names.set(`${below}@odata.id`, `${path}_${navigation.lookup}_value`);
      else await visit(expand, await targetOf(owner, expand.navigation), below);
    }
  };

  if (ending) {
    layout.oneValue = true;
    names.set(ending === ROW_COUNT ? 'count' : 'value', ending === ROW_COUNT ? 'count' : ending);
  } else if (query.apply?.columns.length) {
    for (const { column, alias } of query.apply.columns) {
      let owner = table;
      for (const name of column.path) owner = await targetOf(owner, name);
      names.set(
        alias ??
          (column.path.length
            ? `${owner.logicalName}_${findProperty(owner, column.name)?.logicalName ?? ''}`
            : column.name),
        alias ?? printColumn(column),
      );
    }
  } else {
    layout.rootKey = table.primaryIdAttribute;
    await visit(query, table, '');
  }
  for (const name of names.values()) layout.named.add(name);
}

async function layOutFetchXml(query: FetchXmlQuery, layout: Layout, context: ConversionContext): Promise<void> {
  const root = await rootOf(query.entity, context);
  const joins = descendantsOf(root).filter(({ joined }) => joined);
  const aliased = new Map<string, string>();
  const linked = new Map<string, Source>();
  const pathOf = (source: Source): string =>
    chainTo(source)
      .map(({ navigation }) => `${navigation.name}/`)
      .join('');
  const nameIn = (source: Source, name: string): string => {
    const column = findColumn(source.table, name);
    return pathOf(source) + (column ? propertyName(column) : name);
  };

  for (const source of [root, ...joins]) {
    const { entity, table } = source;
    layout.optional.add(nameIn(source, table.primaryIdAttribute));
    if (takesAllColumns(entity, source === root && !query.aggregate)) layout.whole.add(pathOf(source));
    for (const { column, alias, aggregate, dateGrouping } of entity.columns) {
      const base = findColumn(table, column.name)?.attributeOf;
      if (base) {
        layout.optional.add(nameIn(source, base));
        continue;
      }
      const name = (aggregate ?? dateGrouping) && alias ? alias : nameIn(source, column.name);
      layout.named.add(name);
      if (alias) aliased.set(alias, name);
    }
    const alias = joinedLinks(query.entity).find(({ link }) => link.columns === entity.columns)?.alias;
    if (alias) linked.set(alias, source);
  }
  layout.rootKey = root.table.primaryIdAttribute;
  layout.repeats = joins.some((join) => isCollection(join) && !returnsColumns(join));
  layout.nameOf = (key) => {
    const [alias = '', name] = key.split('.');
    const source = linked.get(alias);
    return aliased.get(key) ?? (source && name ? nameIn(source, name) : key);
  };
}
