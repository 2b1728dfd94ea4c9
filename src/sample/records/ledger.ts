import { keysStarting, type KeyValueStorage } from '../../web-api/storage';
import { blankEntry, isGuid, parseEntry, printEntry, type Entry } from './entry';

export type StorageProblem = 'blocked' | 'corrupt' | 'newer';

/**
 * The entries of one user in one org. Each has a storage key of its own, so two tabs never overwrite each other.
 * What storage refuses is held in memory, for as long as the page is open.
 */
export class Ledger {
  /** What has gone wrong with storage since the page was opened. */
  readonly problems = new Set<StorageProblem>();
  private readonly prefix: string;
  /** Changes that storage refused; `undefined` stands for a removal. */
  private readonly unsaved = new Map<string, Entry | undefined>();

  constructor(
    private readonly storage: KeyValueStorage,
    { organizationId, userId }: { readonly organizationId: string; readonly userId: string },
  ) {
    this.prefix = `querylab:sample:${organizationId}:${userId}:`;
  }

  entries(): Entry[] {
    const keys = new Set([...this.storedKeys(), ...this.unsaved.keys()]);
    return [...keys].flatMap((key) => (this.unsaved.has(key) ? this.unsaved.get(key) : this.read(key)) ?? []);
  }

  save(entry: Entry): void {
    this.write(this.keyOf(entry), entry);
  }

  remove(entry: Entry): void {
    this.write(this.keyOf(entry), undefined);
  }

  /** Both chosen keys are in the name too, so that the records can be found even if the value is damaged. */
  private keyOf({ account, userQuery }: Entry): string {
    return `${this.prefix}${account.id}:${userQuery.id}`;
  }

  private storedKeys(): string[] {
    return this.attempt(() => keysStarting(this.storage, this.prefix)) ?? [];
  }

  private read(key: string): Entry | undefined {
    const text = this.attempt(() => this.storage.getItem(key));
    if (typeof text !== 'string') return undefined;
    const entry = parseEntry(text);
    if (typeof entry === 'object' && this.keyOf(entry) === key) return entry;
    this.problems.add(entry === 'newer' ? 'newer' : 'corrupt');
    const [accountId, userQueryId, ...rest] = key.slice(this.prefix.length).split(':');
    if (entry === 'newer' || !isGuid(accountId) || !isGuid(userQueryId) || rest.length) return undefined;
    const { account, userQuery, ...blank } = blankEntry(accountId, userQueryId);
    return { ...blank, account: { ...account, unanswered: 1 }, userQuery: { ...userQuery, unanswered: 1 } };
  }

  private write(key: string, entry: Entry | undefined): void {
    this.unsaved.set(key, entry);
    this.attempt(() => {
      if (entry) this.storage.setItem(key, printEntry(entry));
      else this.storage.removeItem(key);
      this.unsaved.delete(key);
    });
  }

  private attempt<T>(use: () => T): T | undefined {
    try {
      return use();
    } catch {
      this.problems.add('blocked');
      return undefined;
    }
  }
}
