/** The file that holds saved queries, to back them up or to share them. */
import { messages } from '../../../messages';
import { decodeText } from '../../../query';
import { isJsonArray, isJsonObject, parseJson, type JsonValue } from '../../../web-api/json';
import { saveFile } from '../../common/save-file';
import { queryIn } from './items';
import type { NamedQuery } from './saved-queries';

const FORMAT = 'query-lab-queries';
const FORMAT_VERSION = 1;
/** More than any browser's storage holds. */
const MAX_BYTES = 20_000_000;

export function saveQueriesFile(queries: readonly NamedQuery[]): void {
  const listed = queries.map(({ name, text, parameters }) => ({ name, text, parameters }));
  const json = JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, queries: listed }, null, 2);
  saveFile(`${FORMAT}.json`, new Blob([json, '\n'], { type: 'application/json' }));
}

/** Whether a file says that it is one of these, even if it is damaged further on. */
export async function isQueriesFile(file: Blob): Promise<boolean> {
  // Without its zero bytes, ASCII in UTF-16 reads as it does in any other encoding.
  const start = (await file.slice(0, 400).text()).replace(/\0/g, '');
  return new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(start);
}

/** Rejects, with the reason, unless every query in it is whole. */
export async function readQueriesFile(file: Blob): Promise<NamedQuery[]> {
  const { fileFaults: faults } = messages.queries;
  if (file.size > MAX_BYTES) throw new Error(faults.tooLarge);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text?.trim() === '') throw new Error(messages.query.fileEmpty);
  const content = parsed(text ?? '');
  if (content === undefined && text?.includes(FORMAT)) throw new Error(faults.notJson);
  if (!isJsonObject(content) || content.format !== FORMAT) throw new Error(faults.otherKind);
  const { version, queries } = content;
  if (typeof version === 'number' && version > FORMAT_VERSION) throw new Error(faults.laterVersion);
  if (version !== FORMAT_VERSION || !isJsonArray(queries)) throw new Error(faults.noList);
  return queries.map((each, index) => {
    const item = isJsonObject(each) ? each : {};
    const { name, parameters = {} } = item;
    const query = queryIn(item);
    if (typeof name !== 'string' || !name.trim()) throw new Error(faults.noName(index + 1));
    if (!query?.text.trim()) throw new Error(faults.noText(name));
    if (!isJsonObject(parameters) || Object.values(parameters).some((value) => typeof value !== 'string'))
      throw new Error(faults.badValues(name));
    return { ...query, name: name.trim(), text: query.text.replace(/\r\n?/g, '\n') };
  });
}

function parsed(text: string): JsonValue | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
