/** Where a page's link to a record leads. The local org has no forms, so it lists the row. */
import { html } from 'hono/html';
import { FORMATTED_VALUE } from '../../query';
import { article, layout, messagePage } from './layout';
import { servicePath, type Content, type Site } from './site';

type Row = Readonly<Partial<Record<string, string | number | boolean | null>>>;

export async function recordPage(site: Site, origin: string, table: string, bracedId: string): Promise<Content> {
  const id = /^\{?([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\}?$/i.exec(bracedId)?.[1];
  if (!id || !/^\w+$/.test(table)) {
    const message = 'A link to a record needs its table\'s logical name in "etn", and its GUID in "id".';
    return messagePage(site, 400, 'Not a link to a record', message);
  }
  const read = async (path: string): Promise<Row | undefined> => {
    const headers = { Prefer: `odata.include-annotations="${FORMATTED_VALUE}"` };
    const response = await site.org.handle(new Request(origin + servicePath(site.org) + path, { headers }));
    return response.ok ? ((await response.json()) as Row) : undefined;
  };

  const definition = await read(`EntityDefinitions(LogicalName='${table}')?$select=EntitySetName,PrimaryNameAttribute`);
  if (!definition) return messagePage(site, 404, 'Table not found', `This org has no table named "${table}".`);
  const row = await read(`${String(definition.EntitySetName)}(${id})`);
  if (!row) return messagePage(site, 404, 'Record not found', `There is no ${table} with the id ${id}.`);

  const title = String(row[String(definition.PrimaryNameAttribute)] ?? id);
  const lines = Object.keys(row)
    .filter((property) => !property.includes('@') && row[property] !== null)
    .map((property) => ({
      column: property.replace(/^_(.+)_value$/, '$1'),
      value: String(row[`${property}@${FORMATTED_VALUE}`] ?? row[property]),
    }))
    .sort((a, b) => a.column.localeCompare(b.column))
    .map(
      ({ column, value }) =>
        html`<tr>
          <th scope="row">${column}</th>
          <td>${value}</td>
        </tr>`,
    );
  const content = html`<p>
      A real org opens the ${table} form here. These are the columns that have a value, read-only.
    </p>
    <table>
      ${lines}
    </table>`;
  return layout(site, title, article(title, content));
}
