/** The draft and the history in browser storage, for one user of one org. */
import type { ParameterValues } from '../../../query';
import { isJsonObject, objectsOf, parseJson, textOf, type JsonObject, type JsonValue } from '../../../web-api/json';
import type { Session } from '../../environment';

const FORMAT_VERSION = 1;
const MAX_HISTORY_ENTRIES = 50;
/** The org's own pages share this storage, and so do the keys of the sample's records. */
const MAX_HISTORY_CHARACTERS = 200_000;

export interface StoredQuery {
  readonly text: string;
  /** A stored item may lack it. */
  readonly parameters: ParameterValues;
}

export interface HistoryEntry extends StoredQuery {
  /** Milliseconds since 1970. */
  readonly at: number;
}

export class StoredQueries {
  private readonly prefix: string;

  constructor(private readonly session: Session) {
    this.prefix = `querylab:workbench:${session.connection.organizationId}:${session.connection.userId}:`;
  }

  readDraft(): StoredQuery {
    const draft = this.read('draft');
    return { text: textOf(draft?.text) ?? '', parameters: valuesOf(draft?.parameters) };
  }

  /** Says whether it was stored. */
  writeDraft({ text, parameters }: StoredQuery): boolean {
    return this.write('draft', { text, parameters });
  }

  /** Newest first. */
  readHistory(): HistoryEntry[] {
    return objectsOf(this.read('history')?.entries).flatMap(({ text, at, parameters }) =>
      typeof text === 'string' && typeof at === 'number' ? [{ text, at, parameters: valuesOf(parameters) }] : [],
    );
  }

  writeHistory(entries: readonly HistoryEntry[]): boolean {
    return this.write('history', { entries: entries.map(({ text, at, parameters }) => ({ text, at, parameters })) });
  }

  private read(name: string): JsonObject | undefined {
    const stored = this.readAnyVersion(name);
    return stored?.version === FORMAT_VERSION ? stored : undefined;
  }

  private readAnyVersion(name: string): JsonObject | undefined {
    try {
      const stored = parseJson(this.session.storage.getItem(this.prefix + name) ?? 'null');
      return isJsonObject(stored) ? stored : undefined;
    } catch {
      return undefined;
    }
  }

  private write(name: string, content: JsonObject): boolean {
    // What a later release stored must still be there when that release is opened again.
    if (Number(this.readAnyVersion(name)?.version) > FORMAT_VERSION) return false;
    try {
      this.session.storage.setItem(this.prefix + name, JSON.stringify({ version: FORMAT_VERSION, ...content }));
      return true;
    } catch {
      return false;
    }
  }
}

function valuesOf(stored: JsonValue | undefined): ParameterValues {
  const entries = Object.entries(isJsonObject(stored) ? stored : {});
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

/** Each text once, newest first, within the limits. One very long text does not push out all the others. */
export function mergeHistory(entries: readonly HistoryEntry[]): HistoryEntry[] {
  const kept = new Map<string, HistoryEntry>();
  let room = MAX_HISTORY_CHARACTERS;
  for (const entry of [...entries].sort((a, b) => b.at - a.at)) {
    const { length } = entry.text + Object.entries(entry.parameters).flat().join('');
    if (kept.has(entry.text) || length > Math.min(room, MAX_HISTORY_CHARACTERS / 2)) continue;
    kept.set(entry.text, entry);
    room -= length;
  }
  return [...kept.values()].slice(0, MAX_HISTORY_ENTRIES);
}
