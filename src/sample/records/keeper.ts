import type { Clock } from '../../web-api/clock';
import type { Connection } from '../../web-api/connect';
import { StoppedError } from '../../web-api/errors';
import type { KeyValueStorage } from '../../web-api/storage';
import type { AttachedRows } from './attachments';
import { Claim, Tab, type Presence } from './claim';
import { cleanUp, type CleanUpOptions, type CleanUpResult } from './clean-up';
import { lookForLateRows } from './create';
import { awaitsRows, blankEntry, holdsRows, printEntry, type Entry } from './entry';
import { Ledger, type StorageProblem } from './ledger';

/** The keys that the steps' queries name. */
export interface SampleIds {
  readonly account: string;
  readonly primaryContact: string;
  readonly userQuery: string;
}

export interface RecordsState {
  /** `awaited`: a create went unanswered, and its rows have not been seen. */
  readonly kind: 'none' | 'inUse' | 'otherTab' | 'kept' | 'leftOver' | 'awaited';
  /** Those of the records that are in the org; none unless the account and its primary contact are. */
  readonly ids?: Partial<SampleIds>;
  readonly storageProblems: readonly StorageProblem[];
}

/** `waiting` is for the records to be free of other tabs. */
export type Phase = 'waiting' | 'running' | 'deleting';

/** Whoever watches the work, and decides for the user. */
export interface Supervisor {
  /** Returns the signal that stops this phase. Each has its own, since the clean-up must follow a Stop. */
  readonly begin: (phase: Phase) => AbortSignal;
  /** Asked before rows that others attached would be deleted too, or where that could not be checked. */
  readonly confirm: (attached: readonly AttachedRows[]) => Promise<boolean>;
  readonly cleanedUp: (result: CleanUpResult) => void;
}

/** Time for a write to storage to reach a tab in another process. */
const STORAGE_LAG = 20;
const TURN_POLL = 400;

/** This tab's dealings, one at a time, with the copies of the sample's records that the browser knows of. */
export class RecordKeeper {
  private readonly tab: Tab;
  private claim?: Claim;

  constructor(
    readonly connection: Connection,
    storage: KeyValueStorage,
    private readonly clock: Clock,
  ) {
    this.tab = new Tab(new Ledger(storage, connection), clock);
  }

  state(): RecordsState {
    const entries = this.tab.ledger.entries();
    const ids = entries.map(wholeCopyOf).find(Boolean);
    return { kind: this.kindOf(entries), ids, storageProblems: [...this.tab.ledger.problems] };
  }

  /** Call this every few seconds, and whenever the tab is hidden, shown or closed. */
  heartbeat(presence: Presence): void {
    this.tab.presence = presence;
    if (this.claim && !this.claim.isLost()) this.claim.update({});
  }

  /** Looks for rows that the org committed late, which are then left over. It only reads from the org. */
  async lookAgain(signal?: AbortSignal): Promise<void> {
    const { ledger } = this.tab;
    for (const entry of ledger.entries().filter(awaitsRows)) {
      if (this.claim || this.tab.isHeldElsewhere(entry)) continue;
      const changes = await lookForLateRows(this.connection.client, this.clock, entry, signal);
      const untouched = ledger.entries().some((stored) => printEntry(stored) === printEntry(entry));
      if (untouched) new Claim(this.tab, { ...entry, ...changes }).release();
    }
  }

  /** Resolves with whether every copy that could be found is gone. */
  async deleteAll(supervisor: Supervisor): Promise<boolean> {
    const done = new Set<string>();
    const next = (entries: readonly Entry[]): Entry | undefined => entries.find(({ account }) => !done.has(account.id));
    while (next(this.tab.ledger.entries())) {
      const claim = await this.takeTurn(next, supervisor.begin('waiting'));
      if (!claim) break;
      done.add(claim.entry.account.id);
      const { outcome } = await this.cleanUp(claim, supervisor).finally(() => this.release());
      if (outcome === 'declined' || outcome === 'failed') return false;
    }
    return true;
  }

  /**
   * Deletes earlier copies, then holds the entry for a new one. Resolves with false where an earlier copy stays.
   * The new copy takes over the keys of an unanswered create, so that only one of the two can succeed.
   */
  async withNewCopy(supervisor: Supervisor, work: (claim: Claim) => Promise<void>): Promise<boolean> {
    const vacant = (entries: readonly Entry[]): Entry | undefined =>
      entries.some(holdsRows) ? undefined : (entries.find(awaitsRows) ?? blankEntry());
    while (await this.deleteAll(supervisor)) {
      const claim = await this.takeTurn(vacant, supervisor.begin('waiting'));
      if (!claim) continue;
      await work(claim).finally(() => this.release());
      return true;
    }
    return false;
  }

  async cleanUp(
    claim: Claim,
    supervisor: Supervisor,
    afterRun?: Pick<CleanUpOptions, 'fresh' | 'checking'>,
  ): Promise<CleanUpResult> {
    const options = { confirm: supervisor.confirm, signal: supervisor.begin('deleting'), ...afterRun };
    const result = await cleanUp(this.connection, this.clock, claim, options);
    supervisor.cleanedUp(result);
    return result;
  }

  /** Waits until no other tab holds any entry, then claims the one that `pick` chooses, if it chooses one. */
  private async takeTurn(
    pick: (entries: readonly Entry[]) => Entry | undefined,
    signal: AbortSignal,
  ): Promise<Claim | undefined> {
    const isFree = (): boolean => !this.tab.ledger.entries().some((entry) => this.tab.isHeldElsewhere(entry));
    const isStopped = (): boolean => signal.aborted;
    while (!isStopped()) {
      if (isFree()) {
        const entry = pick(this.tab.ledger.entries());
        if (!entry) return undefined;
        this.claim = new Claim(this.tab, entry);
        // Storage has no atomic test-and-set. Of two tabs that claim at once, at least one sees the other now.
        await this.clock.sleep(STORAGE_LAG);
        if (isFree() && !isStopped()) return this.claim;
        this.release();
      }
      // Two tabs that both stepped back must not return together.
      await this.clock.sleep(TURN_POLL * (0.5 + Math.random()), signal);
    }
    throw new StoppedError();
  }

  private release(): void {
    this.claim?.release();
    this.claim = undefined;
  }

  private kindOf(entries: readonly Entry[]): RecordsState['kind'] {
    if (this.claim) return 'inUse';
    if (entries.some((entry) => this.tab.isHeldElsewhere(entry))) return 'otherTab';
    const remaining = entries.filter(holdsRows);
    if (remaining.length) return remaining.every(({ kept }) => kept) ? 'kept' : 'leftOver';
    return entries.some(awaitsRows) ? 'awaited' : 'none';
  }
}

function wholeCopyOf({ account, userQuery, primaryContactId }: Entry): Partial<SampleIds> | undefined {
  if (!account.exists || !primaryContactId) return undefined;
  return {
    account: account.id,
    primaryContact: primaryContactId,
    ...(userQuery.exists && { userQuery: userQuery.id }),
  };
}
