/** A query as code to paste elsewhere. It starts from the text, so a query that our parsers do not know has code too. */
import { MAX_URL_LENGTH } from '../model/limits';
import { findTable } from '../model/metadata';
import { encodeUrl, type QuerySource } from '../model/url';
import { childElements, parseXmlRoot } from '../model/xml';
import { fetchCode } from './fetch';
import { flowFields } from './flow';
import { cSharp, curl, powerShell } from './http';
import { cannot, written, type Code, type CodeOptions, type CodeRequest } from './request';
import { xrmCode } from './xrm';

export type { Code, CodeOptions, Field } from './request';

export const CODE_FORMS = [
  { id: 'url', label: 'URL' },
  { id: 'fetch', label: 'fetch' },
  { id: 'xrm', label: 'Xrm.WebApi' },
  { id: 'csharp', label: 'C#' },
  { id: 'powershell', label: 'PowerShell' },
  { id: 'curl', label: 'curl' },
  { id: 'flow', label: 'Power Automate' },
] as const;

export type CodeFormId = (typeof CODE_FORMS)[number]['id'];

const WRITERS: Readonly<Record<CodeFormId, (request: CodeRequest) => Code | Promise<Code>>> = {
  url: (request) => written([fullUrl(request)]),
  fetch: fetchCode,
  xrm: xrmCode,
  csharp: cSharp,
  powershell: powerShell,
  curl,
  flow: flowFields,
};

/** Rejects only where the form needs the org's list of tables, and the org does not give it. */
export async function writeCode(form: CodeFormId, source: QuerySource, options: CodeOptions): Promise<Code> {
  const request = await requestOf(source, options, form === 'xrm' || form === 'flow');
  if (typeof request === 'string') return cannot(request);
  if (fullUrl(request).length > MAX_URL_LENGTH) {
    return cannot(
      'The URL of this query is over 32,768 characters, so it must be sent inside a $batch. Split it into smaller queries.',
    );
  }
  return WRITERS[form](request);
}

function fullUrl({ serviceRoot, url }: CodeRequest): string {
  return serviceRoot + encodeUrl(url);
}

/** The request, or why there is none. */
async function requestOf(
  source: QuerySource,
  options: CodeOptions,
  needsTable: boolean,
): Promise<CodeRequest | string> {
  const path = source.url?.path ?? '';
  const listed = options.metadata.tables();
  const tables = await (needsTable || !path ? listed : listed.catch(() => []));
  const ofSet = tables.find(({ entitySetName }) => entitySetName === path.split(/[(/]/)[0]);
  if (source.language === 'odata')
    return path ? { ...options, url: source.url, table: ofSet } : 'The query names no entity set.';

  // XML reads every line break as a line feed.
  const text = source.xml.trim().replace(/\r\n?/g, '\n');
  const parsed = parseXmlRoot(text);
  if (!parsed.ok) return `The FetchXML is not well-formed: ${parsed.problem.message}`;
  const [entity] = parsed.value.name === 'fetch' ? childElements(parsed.value, 'entity') : [];
  const name = entity?.attributes.name;
  if (!name) return 'The FetchXML needs an <entity name="…"> inside <fetch>.';
  const table = path ? ofSet : findTable(tables, name);
  const set = path || table?.entitySetName;
  if (!set) return `The org has no table named ${name}.`;
  const url = { path: set, parameters: [{ name: 'fetchXml', value: text }, ...(source.url?.parameters ?? [])] };
  return { ...options, url, table, fetchXml: { text, fetch: parsed.value, entity } };
}
