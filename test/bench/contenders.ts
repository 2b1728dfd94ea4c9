/** Runs in the browser: the product's own modules beside their peers. Each gives its time, and what it produced. */
import { DynamicsWebApi } from 'dynamics-web-api';
import writeExcelFile from 'write-excel-file/browser';
import { completeQuery, readQuery } from '../../src/query';
import { cellOf } from '../../src/results/cell';
import { columnsOf } from '../../src/results/columns';
import { EXPORT_FORMATS } from '../../src/results/export/formats';
import { loadShape } from '../../src/results/shape';
import { systemClock } from '../../src/web-api/clock';
import { connect } from '../../src/web-api/connect';
import { createMetadataSource } from '../../src/web-api/metadata';
import { firstPage, pagesFrom } from '../../src/web-api/paging/pager';

const HEADERS = {
  Accept: 'application/json',
  'OData-Version': '4.0',
  'OData-MaxVersion': '4.0',
  Prefer: 'odata.include-annotations="*"',
};
const transport = { fetch: (url, init) => fetch(url, init), clock: systemClock };
const ready = connect(location.href, transport).then((connection) => ({
  ...connection,
  metadata: createMetadataSource(connection, systemClock),
}));
const peer = new DynamicsWebApi({ serverUrl: location.origin, dataApi: { version: '9.2' }, includeAnnotations: '*' });

async function timed(work) {
  const org = await ready;
  const started = performance.now();
  const produced = await work(org);
  return { milliseconds: performance.now() - started, produced };
}

async function allRows(org, text) {
  const pages = [];
  for await (const page of pagesFrom(firstPage(org, readQuery(text).source))) pages.push(page.rows);
  return pages.flat();
}

async function bareLoop(url, nextUrl) {
  const pages = [];
  while (url) {
    const body = await (await fetch(url, { headers: HEADERS })).json();
    url = nextUrl(body, pages.push(body.value) + 1);
  }
  return pages.flat().length;
}

function bareFetchXml(root, xml) {
  const urlOf = (attributes) =>
    `${root}contacts?fetchXml=${encodeURIComponent(xml.replace('<fetch', `<fetch ${attributes}`))}`;
  return bareLoop(urlOf('page="1"'), (body, page) => {
    if (!body['@Microsoft.Dynamics.CRM.morerecords']) return undefined;
    const [, twiceEncoded] = /pagingcookie="([^"]*)"/.exec(body['@Microsoft.Dynamics.CRM.fetchxmlpagingcookie']);
    const cookie = decodeURIComponent(decodeURIComponent(twiceEncoded)).replace(
      /[&<>"]/g,
      (sign) => `&#${sign.charCodeAt(0)};`,
    );
    return urlOf(`page="${page}" paging-cookie="${cookie}"`);
  });
}

let table;

/** Metadata as the page holds it once loaded, for an org far larger than the local one. */
function largeMetadata() {
  const summaries = Array.from({ length: 2000 }, (_, index) => ({
    logicalName: `new_table${index}`,
    entitySetName: `new_table${index}s`,
    displayName: `Table number ${index}`,
    primaryIdAttribute: `new_table${index}id`,
    objectTypeCode: 10_000 + index,
  }));
  const types = ['String', 'Money', 'Lookup', 'DateTime', 'Picklist'];
  const columns = Array.from({ length: 1000 }, (_, index) => ({
    logicalName: `new_column${index}`,
    displayName: `Column number ${index}`,
    type: types[index % types.length],
  }));
  const navigationProperties = columns
    .filter(({ type }) => type === 'Lookup')
    .map(({ logicalName }, index) => ({
      kind: 'manyToOne',
      name: logicalName,
      lookup: logicalName,
      target: `new_table${index}`,
    }));
  const tables = new Map(
    summaries.map((summary) => [summary.logicalName, { ...summary, columns, navigationProperties }]),
  );
  return { tables: async () => summaries, table: async (name) => tables.get(name), options: async () => [] };
}

window.contenders = {
  ours: (text) => timed(async (org) => (await allRows(org, text)).length),
  retrieveAll: (select) => timed(async () => (await peer.retrieveAll({ collection: 'contacts', select })).value.length),
  fetchAll: (fetchXml) => timed(async () => (await peer.fetchAll({ collection: 'contacts', fetchXml })).value.length),
  bareOData: (text) => timed(({ client }) => bareLoop(client.serviceRoot + text, (body) => body['@odata.nextLink'])),
  bareFetchXml: (xml) => timed(({ client }) => bareFetchXml(client.serviceRoot, xml)),

  loadTable: (text) =>
    timed(async (org) => {
      const rows = await allRows(org, text);
      table = { rows, columns: columnsOf(await loadShape(org, readQuery(text).source), rows) };
      return rows.length;
    }),
  ourExcel: () =>
    timed(async () => {
      const { rows, columns } = table;
      const writer = EXPORT_FORMATS.find(({ label }) => label === 'Excel').createWriter({
        formatted: false,
        locale: 'en-US',
      });
      for (let at = 0; at < rows.length; at += 1000) {
        await writer.write(
          rows.slice(at, at + 1000).map((row) => columns.map((column) => cellOf(row, column))),
          columns,
        );
      }
      return new Blob((await writer.finish(columns)).parts).size;
    }),
  peerExcel: () =>
    timed(async () => {
      const { rows, columns } = table;
      const cell = (value, type) =>
        value && type === 'DateTime' ? { value: new Date(value), format: 'yyyy-mm-dd hh:mm' } : value;
      const headings = columns.map(({ name }) => ({ value: name, fontWeight: 'bold' }));
      const cells = rows.map((row) => columns.map(({ name, type }) => cell(row[name], type)));
      return (await writeExcelFile([headings, ...cells], { stickyRowsCount: 1 }).toBlob()).size;
    }),

  complete(text) {
    const metadata = largeMetadata();
    return timed(async () => (await completeQuery(text, text.length, metadata, true)).options.length);
  },
};
