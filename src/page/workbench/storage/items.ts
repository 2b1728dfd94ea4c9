/** The workbench's items in browser storage, for one user of one org. docs/queries.md describes each. */
import type { ParameterValues } from '../../../query';
import type { Connection } from '../../../web-api/connect';
import { isJsonObject, parseJson, type JsonObject, type JsonValue } from '../../../web-api/json';
import { keysStarting, type KeyValueStorage } from '../../../web-api/storage';

const FORMAT_VERSION = 1;

export interface StoredQuery {
  readonly text: string;
  readonly parameters: ParameterValues;
}

/** No call throws. Storage that is blocked reads as empty, and an item of another version as missing. */
export class Items {
  private readonly prefix: string;

  constructor(
    private readonly storage: KeyValueStorage | undefined,
    { organizationId, userId }: Pick<Connection, 'organizationId' | 'userId'>,
  ) {
    this.prefix = `querylab:workbench:${organizationId}:${userId}:`;
  }

  read(name: string): JsonObject | undefined {
    const stored = this.readAnyVersion(name);
    return stored?.version === FORMAT_VERSION ? stored : undefined;
  }

  /** The items that are named `kind:id`, by id. */
  readAll(kind: string): [id: string, item: JsonObject][] {
    const start = `${this.prefix}${kind}:`;
    const keys = this.attempt((storage) => keysStarting(storage, start)) ?? [];
    return keys.flatMap((key): [string, JsonObject][] => {
      const item = this.read(key.slice(this.prefix.length));
      return item ? [[key.slice(start.length), item]] : [];
    });
  }

  /** Says whether it was stored. */
  write(name: string, content: object): boolean {
    // What a later release stored must still be there when that release is opened again.
    if (Number(this.readAnyVersion(name)?.version) > FORMAT_VERSION) return false;
    const written = this.attempt((storage) => {
      storage.setItem(this.prefix + name, JSON.stringify({ version: FORMAT_VERSION, ...content }));
      return true;
    });
    return written ?? false;
  }

  remove(name: string): void {
    this.attempt((storage) => storage.removeItem(this.prefix + name));
  }

  private readAnyVersion(name: string): JsonObject | undefined {
    const stored = this.attempt((storage) => parseJson(storage.getItem(this.prefix + name) ?? 'null'));
    return isJsonObject(stored) ? stored : undefined;
  }

  private attempt<T>(work: (storage: KeyValueStorage) => T): T | undefined {
    try {
      return this.storage && work(this.storage);
    } catch {
      return undefined;
    }
  }
}

/** Undefined where the item has no text. It may lack its parameters. */
export function queryIn({ text, parameters }: JsonObject): StoredQuery | undefined {
  return typeof text === 'string' ? { text, parameters: valuesOf(parameters) } : undefined;
}

export function isSameQuery(a: StoredQuery, b: StoredQuery): boolean {
  const valuesIn = ({ parameters }: StoredQuery): string => JSON.stringify(Object.entries(parameters).sort());
  return a.text === b.text && valuesIn(a) === valuesIn(b);
}

/**
 * The first of some queries that fit a list's share of the storage, which the org's own pages use too. One very long
 * text does not push out all the others.
 */
export function withinLimits<T extends StoredQuery>(queries: readonly T[], most: number): T[] {
  const share = 200_000;
  let room = share;
  const fits = ({ text, parameters }: T): boolean => {
    const { length } = text + Object.entries(parameters).flat().join('');
    if (length > Math.min(room, share / 2)) return false;
    room -= length;
    return true;
  };
  return queries.filter(fits).slice(0, most);
}

function valuesOf(stored: JsonValue | undefined): ParameterValues {
  const entries = Object.entries(isJsonObject(stored) ? stored : {});
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}
