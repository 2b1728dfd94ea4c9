/** The workbench's one write: FetchXML as a personal view. */
import { messages } from '../messages';
import {
  element,
  mendView,
  printXml,
  readFetchXml,
  requestUrl,
  say,
  type MendedView,
  type TableSummary,
} from '../query';
import { RefusedRequestError, UnexpectedResponseError } from './errors';
import { header } from './exchange';
import { requireTable, type QueryOrg } from './query-org';
import { PUBLIC_VIEW, VIEW_KINDS, viewIdIn, type View } from './views';

const MAX_NAME_LENGTH = 200;
const CELL_WIDTH = 150;

export interface SavedView extends View {
  /** How its FetchXML differs from the query, in sentences. */
  readonly changes: readonly string[];
}

/** Rejects, with the reason, where the app could not show the query as a view. */
export async function savePersonalView(
  { client, metadata }: QueryOrg,
  view: { readonly name: string; readonly xml: string },
): Promise<SavedView> {
  const name = view.name.trim();
  if (!name || name.length > MAX_NAME_LENGTH) {
    throw new RefusedRequestError(messages.views.needsName(MAX_NAME_LENGTH));
  }
  const reading = readFetchXml(view.xml);
  const [fault] = reading.faults;
  if (fault) throw new RefusedRequestError(messages.views.unreadable(say(fault)));
  const tables = await metadata.tables();
  const table = requireTable(tables, reading.query.entity.name);
  const mended = mendView(reading, table, tables);
  if ('refusal' in mended) throw new RefusedRequestError(mended.refusal);

  // An org may store a view that it cannot run, such as one with a misspelt column, so it is tried first.
  await client.send({ url: requestUrl(table.entitySetName, { fetchXml: mended.trial }) });
  const body = {
    name,
    returnedtypecode: table.logicalName,
    querytype: PUBLIC_VIEW,
    fetchxml: mended.xml,
    layoutxml: layoutOf(mended, table),
  };
  const exchange = await client.send({ method: 'POST', url: requestUrl(VIEW_KINDS.personal.set), body });
  const id = viewIdIn(header(exchange.response, 'OData-EntityId')?.split('/').pop());
  if (!id) throw new UnexpectedResponseError(messages.views.savedWithoutId, exchange);
  return { kind: 'personal', id, name, table: table.logicalName, changes: mended.changes };
}

/** The app shows no view without a layout. */
function layoutOf({ cells, typeColumn }: MendedView, table: TableSummary): string {
  const { objectTypeCode, primaryIdAttribute: id, primaryNameAttribute: jump = id } = table;
  const row = element(
    'row',
    { name: 'result', id, multiobjectidfield: typeColumn },
    cells.map((name) => element('cell', { name, width: CELL_WIDTH })),
  );
  const attributes = { name: 'resultset', object: objectTypeCode, jump, select: 1, icon: 1, preview: 1 };
  return printXml(element('grid', attributes, [row]), true);
}
