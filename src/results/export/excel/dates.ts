/** Dates as Excel holds them: days since 1900, with no time zone. They come from raw values alone. */
import { messages } from '../../../messages';
import type { DateTimeBehavior } from '../../../query';
import type { TimeZone } from '../../../web-api/time-zone';

export interface SheetDate {
  readonly serial: number;
  readonly hasTime: boolean;
}

export interface DateContext {
  readonly formatted: boolean;
  /** The user's. Undefined where the org did not give it. */
  readonly timeZone?: TimeZone;
}

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(?:\.\d+)?Z)?$/;
const SERIAL_OF_1970 = 25_569;
/** Excel has no earlier year, and counts a 29 February 1900 that never was. */
const FIRST_SAFE_TIME = Date.UTC(1900, 2, 1);

/** Undefined where the value is no date, or a date that Excel cannot hold. */
export function sheetDate(
  value: string,
  behavior: DateTimeBehavior | undefined,
  { formatted, timeZone }: DateContext,
  report: (what: string) => void,
): SheetDate | undefined {
  const match = ISO_DATE.exec(value);
  const stored = match ? Date.parse(value) : NaN;
  if (Number.isNaN(stored)) return undefined;
  // A date-only value can arrive with a time of midnight.
  const hasTime = match?.[1] !== undefined && behavior !== 'DateOnly';
  const isLocal = formatted && hasTime && behavior !== 'TimeZoneIndependent';
  const offset = isLocal && behavior && timeZone ? timeZone.offsetAt(stored) : 0;
  const time = stored + offset * MINUTE;
  if (time < FIRST_SAFE_TIME) {
    report(messages.excel.earlyDates);
    return undefined;
  }
  if (isLocal) {
    if (!behavior) report(messages.excel.timesWithoutBehavior);
    else if (!timeZone) report(messages.excel.timesWithoutZone);
    else if (offset) report(messages.excel.timesInUserZone(timeZone.name));
  }
  return { serial: time / DAY + SERIAL_OF_1970, hasTime };
}
