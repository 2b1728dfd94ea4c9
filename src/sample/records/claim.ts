/** Tabs keep out of each other's records through a lease in storage, since `navigator.locks` needs a secure context. */
import { messages } from '../../messages';
import type { Clock } from '../../web-api/clock';
import { newGuid } from '../../web-api/guid';
import { awaitsRows, holdsRows, type Entry } from './entry';
import type { Ledger } from './ledger';

export type Presence = 'visible' | 'hidden' | 'closed';

/** Browsers run a hidden tab's timers as seldom as once a minute. */
const LEASE_LENGTHS: Readonly<Record<Presence, number>> = { visible: 5000, hidden: 150_000, closed: 0 };

/** How long the key of an unanswered POST is kept: ten minutes, after the two that the service may work on it. */
const WATCH_LENGTH = 12 * 60_000;

export class Tab {
  readonly id = newGuid();
  presence: Presence = 'visible';

  constructor(
    readonly ledger: Ledger,
    readonly clock: Clock,
  ) {}

  /** A lease that ends too far ahead dates from before the computer's clock was put back. */
  isHeldElsewhere({ lease }: Entry): boolean {
    const left = lease && lease.tab !== this.id ? lease.until - this.clock.now() : 0;
    return left > 0 && left <= LEASE_LENGTHS.hidden;
  }
}

/** One tab's hold on one entry. Every change is stored at once. */
export class Claim {
  private postsInFlight = 0;

  constructor(
    private readonly tab: Tab,
    public entry: Entry,
  ) {
    this.update({});
  }

  /** Also renews the lease. Throws if this tab slept for so long that another has taken over. */
  update(changes: Partial<Entry>): void {
    if (this.isLost()) throw new Error(messages.records.takenOver);
    const now = this.tab.clock.now();
    this.entry = {
      ...this.entry,
      ...(this.postsInFlight > 0 && { watchUntil: now + WATCH_LENGTH }),
      ...changes,
      lease: { tab: this.tab.id, until: now + LEASE_LENGTHS[this.tab.presence] },
    };
    this.tab.ledger.save(this.entry);
  }

  /** Whenever the tab closes during `post`, the stored watch runs from about then. */
  async watching<T>(post: () => Promise<T>): Promise<T> {
    this.postsInFlight++;
    try {
      return await post();
    } finally {
      this.postsInFlight--;
    }
  }

  isLost(): boolean {
    const { id } = this.entry.account;
    return this.tab.ledger.entries().some((stored) => stored.account.id === id && this.tab.isHeldElsewhere(stored));
  }

  /** An entry with nothing left to find is forgotten. */
  release(): void {
    if (this.isLost()) return;
    if (holdsRows(this.entry) || awaitsRows(this.entry)) this.tab.ledger.save({ ...this.entry, lease: undefined });
    else this.tab.ledger.remove(this.entry);
  }
}
