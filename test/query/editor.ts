import { readQueryText } from '../../src/query';
import { createMetadataSource } from '../../src/web-api/metadata';
import { bodyOf } from '../../src/web-api/response';
import { openOrg } from '../support/org';

export const G = '00000000-0000-0000-0000-000000000001';

const refuse = () => Promise.reject(new Error('No privilege'));
export const REFUSED = { tables: refuse, table: refuse, options: refuse };

/** The local org's metadata, and a way to run the editor's text on it. */
export async function openEditor(options = {}) {
  const opened = await openOrg(options);
  const metadata = createMetadataSource(opened.connection);
  const send = async (text) => {
    const { source, parsed } = readQueryText(text);
    if (source.language === 'odata') return opened.client.send({ url: source.url });
    const table = parsed.ok ? await metadata.table(parsed.value.entity.name) : undefined;
    const parameters = [...(source.url?.parameters ?? []), { name: 'fetchXml', value: source.xml }];
    return opened.client.send({ url: { path: source.url?.path || (table?.entitySetName ?? 'accounts'), parameters } });
  };
  return { ...opened, metadata, send, rows: async (text) => bodyOf(await send(text)).value };
}

export function applyFix(text, { edits }) {
  const ordered = [...edits].sort((a, b) => a.from - b.from);
  return ordered.reduceRight((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);
}

export const fetchOf = (inside, table = 'account', attributes = '') =>
  `<fetch${attributes}><entity name="${table}">${inside}</entity></fetch>`;

export const withCondition = (attributes) =>
  fetchOf(`<attribute name="name" /><filter><condition ${attributes} /></filter>`);
