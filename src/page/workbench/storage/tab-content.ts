/** What is kept of a query tab: all but its rows. */
import type { Arrangement } from '../../../results/arrangement';
import { isJsonArray, isJsonObject, textOf, type JsonObject, type JsonValue } from '../../../web-api/json';
import type { OpenedView } from '../../../web-api/views';
import { queryIn, type StoredQuery } from './items';

export interface TabContent extends StoredQuery {
  /** Without one, the tab is called after its table. */
  readonly name?: string;
  /** The view that it was opened from, or saved as. */
  readonly view?: OpenedView;
  readonly arrangement?: TableArrangement;
}

/** It holds while the tab's rows are of this table. */
export interface TableArrangement extends Arrangement {
  readonly table: string;
}

export const EMPTY_TAB: TabContent = { text: '', parameters: {} };

/** A damaged part is left out, so that the text still opens. */
export function contentIn(item: JsonObject): TabContent | undefined {
  const query = queryIn(item);
  const { name, view, arrangement } = item;
  return (
    query && {
      ...query,
      name: textOf(name),
      view: isJsonObject(view) ? viewIn(view) : undefined,
      arrangement: isJsonObject(arrangement) ? arrangementIn(arrangement) : undefined,
    }
  );
}

function viewIn(view: JsonObject): OpenedView | undefined {
  const [kind, id, name = '', table, xml = '', layoutXml = '', etag = ''] = [
    view.kind,
    view.id,
    view.name,
    view.table,
    view.xml,
    view.layoutXml,
    view.etag,
  ].map(textOf);
  return (kind === 'personal' || kind === 'system') && id && table
    ? { kind, id, name, table, xml, layoutXml, etag }
    : undefined;
}

function arrangementIn({ table, order, hidden, widths, hidesOthers }: JsonObject): TableArrangement {
  const listOf = (value: JsonValue | undefined): readonly JsonValue[] => (isJsonArray(value) ? value : []);
  const textsOf = (value: JsonValue | undefined): string[] => listOf(value).flatMap((each) => textOf(each) ?? []);
  return {
    table: textOf(table) ?? '',
    order: textsOf(order),
    hidden: textsOf(hidden),
    widths: listOf(widths)
      .map(listOf)
      .flatMap(([name, width]) =>
        typeof name === 'string' && typeof width === 'number' ? [[name, width] as const] : [],
      ),
    hidesOthers: hidesOthers === true,
  };
}
