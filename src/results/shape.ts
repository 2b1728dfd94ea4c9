import {
  findNavigation,
  joinedLinks,
  readSource,
  tableOfEntitySet,
  type Entity,
  type Finishing,
  type ODataQuery,
  type ODataSelection,
  type Query,
  type QuerySource,
  type TableMetadata,
  type TableSummary,
} from '../query';
import type { QueryOrg } from '../web-api/query-org';
import { readView, viewRunBy } from '../web-api/views';

/** What is known of a result before its rows come. With less, the columns have no types and fewer cells link. */
export interface ResultShape {
  /** Absent where our readers do not understand the text. */
  readonly query?: Query;
  /** The columns of a translated query. */
  readonly outputs?: Finishing['columns'];
  readonly apiVersion?: number;
  /** The table that the rows belong to. */
  readonly table?: TableMetadata;
  /** The tables that the query joins or expands, by logical name. */
  readonly related?: ReadonlyMap<string, TableMetadata>;
  readonly summaries?: readonly TableSummary[];
}

/** What the query's text alone tells. */
export function bareShape({ apiVersion }: QueryOrg, source: QuerySource): ResultShape {
  const { finishing } = source;
  const query = queryOf(source);
  return {
    query: query && finishing ? { ...query, top: finishing.top } : query,
    outputs: finishing?.columns,
    apiVersion,
  };
}

/**
 * Adds the metadata that the query's columns need. It never rejects: what the org refuses is left out.
 * `onGrowth` is given the shape each time that more of it is known.
 */
export async function loadShape(
  org: QueryOrg,
  source: QuerySource,
  onGrowth?: (shape: ResultShape) => void,
  bare = bareShape(org, source),
): Promise<ResultShape> {
  const { metadata } = org;
  let shape = bare;
  const grow = (more: ResultShape): void => {
    shape = { ...shape, ...more };
    onGrowth?.(shape);
  };
  const ofView = await viewQueryOf(org, source, shape.query);
  if (ofView) grow({ query: ofView });
  const { query } = shape;
  const summaries = query && (await metadata.tables().catch(() => undefined));
  if (!query || !summaries) return shape;

  const load = async (name: string): Promise<TableMetadata | undefined> => {
    const table = await metadata.table(name).catch(() => undefined);
    if (table) grow({ related: new Map(shape.related).set(name, table) });
    return table;
  };
  const follow = async (from: TableMetadata | undefined, path: readonly string[]): Promise<typeof from> => {
    let table = from;
    for (const name of path) {
      const navigation = table && findNavigation(table, name);
      table = navigation && (await load(navigation.target));
    }
    return table;
  };
  const loadExpanded = async (table: TableMetadata | undefined, { expands }: ODataSelection): Promise<void> => {
    await Promise.all(expands.map(async (each) => loadExpanded(await follow(table, [each.navigation]), each)));
  };
  const loadOData = async (odata: ODataQuery): Promise<void> => {
    const [set = '', ...path] = odata.path.map(({ name }) => name);
    const table = await follow(await tableOfEntitySet(metadata, set).catch(() => undefined), path);
    grow({ table, summaries });
    const grouped = odata.apply?.columns.map(({ column }) => follow(table, column.path)) ?? [];
    await Promise.all([loadExpanded(table, odata), ...grouped]);
  };
  const loadFetchXml = async (entity: Entity): Promise<void> => {
    const links = joinedLinks(entity).map(({ link }) => load(link.name));
    await Promise.all([load(entity.name).then((table) => grow({ table })), ...links]);
  };

  await ('entity' in query ? loadFetchXml(query.entity) : loadOData(query));
  return shape;
}

/** A view's rows leave nulls out, so its columns come from its FetchXML. */
async function viewQueryOf({ client }: QueryOrg, source: QuerySource, query?: Query): Promise<Query | undefined> {
  const selects = query && 'columns' in query && query.columns.length > 0;
  const view = source.xml === undefined && !selects ? viewRunBy(source.url) : undefined;
  const xml = view && (await readView(client, view).catch(() => undefined));
  return xml ? queryOf({ language: 'fetchxml', xml }) : undefined;
}

function queryOf(source: QuerySource): Query | undefined {
  const { query, faults } = readSource(source);
  return faults.length ? undefined : query;
}

/** The table that a navigation property leads to. */
export function targetOf(
  { related }: ResultShape,
  table: TableMetadata | undefined,
  navigation: string,
): TableMetadata | undefined {
  const target = table && findNavigation(table, navigation)?.target;
  return target === undefined ? undefined : related?.get(target);
}
