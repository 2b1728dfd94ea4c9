/** T-SQL's dates, as milliseconds since 1970 in UTC. */
import { isIsoDate } from '../../../model/values';
import type { DatePart } from '../functions';

export const SECOND = 1000;
export const DAY = 86_400 * SECOND;
/** What T-SQL takes the number 0 for. It is a Monday. */
export const DAY_ZERO = Date.UTC(1900, 0, 1);
const [FIRST, LAST] = [Date.UTC(1000, 0, 1), Date.UTC(10_000, 0, 1)];
/** The range of SQL Server's `datetime`, and so of a column. */
export const [FIRST_HELD, LAST_HELD] = [Date.UTC(1753, 0, 1), LAST - SECOND];

const MONTHS: Partial<Record<DatePart, number>> = { year: 12, quarter: 3, month: 1 };
const LENGTHS: Partial<Record<DatePart, number>> = {
  week: 7 * DAY,
  day: DAY,
  weekday: DAY,
  dayofyear: DAY,
  hour: 3600 * SECOND,
  minute: 60 * SECOND,
  second: SECOND,
};

/** Only the forms that mean one day in every language: ISO 8601, with or without its hyphens. */
export function readDate(written: string): number | undefined {
  const text = written
    .trim()
    .replace(/^(\d{4})(\d\d)(\d\d)\b/, '$1-$2-$3')
    .replace(/ (?=[+-]\d\d:?\d\d$)/, '')
    .toUpperCase();
  if (!isIsoDate(text)) return undefined;
  const moment = text.length > 'yyyy-mm-dd'.length ? text.replace(' ', 'T') : `${text}T00:00`;
  // What lies below a millisecond still puts the time behind that millisecond.
  const rest = /\.\d{3}0*[1-9]/.test(moment) ? 0.5 : 0;
  return rest + Date.parse(/Z$|T.*[+-]/.test(moment) ? moment.replace(/([+-]\d\d)(\d\d)$/, '$1:$2') : `${moment}Z`);
}

export function isInRange(time: number): boolean {
  return time >= FIRST && time < LAST;
}

export function floorTo(time: number, length: number): number {
  return Math.floor(time / length) * length;
}

/** In a shorter month, the day is that month's last. NaN for a part that is no length of time. */
export function addTo(time: number, part: DatePart, count: number): number {
  const months = MONTHS[part];
  if (!months) return time + count * (LENGTHS[part] ?? NaN);
  const date = new Date(time);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + count * months];
  const day = Math.min(date.getUTCDate(), new Date(Date.UTC(year, month + 1, 0)).getUTCDate());
  return Date.UTC(year, month, day) + time - floorTo(time, DAY);
}

/** How many starts of the part lie between two times. Weeks start on Sunday. */
export function difference(part: DatePart, start: number, end: number): number {
  const countAt = (time: number): number => {
    const [months, date] = [MONTHS[part], new Date(time)];
    if (months) return Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / months);
    return Math.floor((time - DAY_ZERO + DAY) / (LENGTHS[part] ?? NaN));
  };
  return countAt(end) - countAt(start);
}

export function partOfDate(part: DatePart, time: number): number {
  const date = new Date(time);
  const sinceNewYear = (): number => difference(part, Date.UTC(date.getUTCFullYear(), 0, 1), time) + 1;
  const parts: Partial<Record<DatePart, number>> = {
    year: date.getUTCFullYear(),
    day: date.getUTCDate(),
    weekday: date.getUTCDay() + 1,
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
  return parts[part] ?? sinceNewYear();
}
