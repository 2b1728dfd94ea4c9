import type { WebApiClient } from '../../web-api/client';
import { findAttachments, type AttachedRows } from './attachments';
import { awaitsRows, type Entry } from './entry';

/**
 * The look for attached rows, sent right behind the last step's request to save a round trip. It counts only if it is
 * still under way when the steps end. The delete then follows its answer as closely as it would follow a later look's.
 */
export class EarlyCheck {
  private underWay?: Promise<AttachedRows[] | undefined>;

  start(client: WebApiClient, entry: Entry, signal: AbortSignal): void {
    // Otherwise the clean-up first has to find out which rows are ours.
    if (!entry.traced || awaitsRows(entry) || signal.aborted) return;
    this.underWay = findAttachments(client, entry, signal)
      .catch(() => undefined)
      .finally(() => (this.underWay = undefined));
  }

  /** Resolves with undefined where the look fails, and the clean-up must make its own. */
  get pending(): Promise<AttachedRows[] | undefined> | undefined {
    return this.underWay;
  }
}
