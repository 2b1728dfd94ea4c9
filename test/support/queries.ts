import { readQuery, requestUrl } from '../../src/query';
import { cellOf, cellText } from '../../src/results/cell';
import { columnsOf } from '../../src/results/columns';
import { loadShape } from '../../src/results/shape';
import { header } from '../../src/web-api/exchange';
import { createMetadataSource } from '../../src/web-api/metadata';
import { firstPage, pagesFrom } from '../../src/web-api/paging/pager';
import { quickClock } from './clock';
import { openOrg } from './org';

export const sourceOf = (text) => readQuery(text).source;

export const refusal = (status, message = 'No.') => Response.json({ error: { code: '', message } }, { status });

/** A local org to run query text on. Set `between` to stand between it and the client; `sent` has the decoded URLs. */
export async function openQueryOrg(options = {}) {
  const clock = quickClock();
  const sent = [];
  const org = { clock, sent, between: undefined };
  const intercept = (request, pass) => {
    sent.push(decodeURIComponent(request.url));
    return org.between ? org.between(request, pass) : pass(request);
  };
  const { connection, client, fetch } = await openOrg({ clock, intercept, ...options });

  const pages = async (text, paging = {}) => {
    const all = [];
    for await (const page of pagesFrom(firstPage(org, sourceOf(text), paging))) all.push(page);
    return all;
  };
  return Object.assign(org, connection, {
    metadata: createMetadataSource(connection, clock),
    fetch,
    pages,
    rows: async (text, paging = {}) => (await pages(text, paging)).flatMap((page) => page.rows),
    /** Resolves with the new row's id. */
    async create(set, body) {
      const { response } = await client.send({ method: 'POST', url: requestUrl(set), body });
      return header(response, 'OData-EntityId').slice(-37, -1);
    },
    /** Stores the FetchXML of a contact view as it is, and resolves with its id. */
    createView: (fetchxml) =>
      org.create('userqueries', { name: 'View', returnedtypecode: 'contact', querytype: 0, fetchxml }),
    /** The whole result, as the grid has it. */
    async table(text) {
      const shape = await loadShape(org, sourceOf(text));
      const all = await pages(text);
      const columns = all.reduce((known, page) => columnsOf(shape, page.rows, known), []);
      const rows = all.flatMap((page) => page.rows);
      const cells = rows.map((row) => columns.map((column) => cellOf(row, column)));
      const texts = (formatted) => cells.map((row) => row.map((cell) => cellText(cell, formatted)));
      return { columns, rows, cells, names: columns.map(({ name }) => name), shown: texts(true), raw: texts(false) };
    },
  });
}

/** Stands between client and org, and changes the body of each page of rows. */
export const editingPages = (edit) => async (request, pass) => {
  const response = await pass(request);
  if (!response.ok || !request.headers.has('Prefer')) return response;
  const body = await response.json();
  edit(body, decodeURIComponent(request.url));
  return Response.json(body);
};

export const withoutMetadata = (request, pass) =>
  request.url.includes('EntityDefinitions') ? refusal(403) : pass(request);
