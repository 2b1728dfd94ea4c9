/** The time zone of the user's settings. Dataverse gives no IANA name, only Windows' present rule for the zone. */
import { requestUrl } from '../query';
import type { Connection } from './connect';
import { ServiceError } from './errors';
import type { JsonObject } from './json';
import { bodyOf } from './response';

export interface TimeZone {
  /** The offset outside daylight saving, such as `UTC+01:00`. */
  readonly name: string;
  /** Minutes ahead of UTC at an instant, which is in milliseconds since 1970. */
  offsetAt(instant: number): number;
}

/** Standard time and daylight saving time each have these columns: an added bias, and when the season starts. */
const SEASON_PARTS = ['bias', 'year', 'month', 'day', 'dayofweek', 'hour', 'minute', 'second'] as const;
const COLUMNS = [
  'timezonebias',
  ...['standard', 'daylight'].flatMap((season) => SEASON_PARTS.map((part) => `timezone${season}${part}`)),
];
const MINUTE = 60_000;

type Season = Readonly<Record<(typeof SEASON_PARTS)[number], number>>;

/** Undefined where the org refuses the settings, or they hold no rule that applies to every year. */
export async function loadTimeZone(
  { client, userId }: Pick<Connection, 'client' | 'userId'>,
  signal?: AbortSignal,
): Promise<TimeZone | undefined> {
  const url = requestUrl(`usersettingscollection(${userId})`, { $select: COLUMNS.join(',') });
  try {
    return timeZoneOf(bodyOf(await client.send({ url }, signal)));
  } catch (error) {
    if (error instanceof ServiceError && !error.isBusy) return undefined;
    throw error;
  }
}

function timeZoneOf(settings: JsonObject): TimeZone | undefined {
  const bias = settings.timezonebias;
  const seasonOf = (season: string): Season =>
    Object.fromEntries(SEASON_PARTS.map((part) => [part, Number(settings[`timezone${season}${part}`] ?? 0)])) as Season;
  const [standard, daylight] = [seasonOf('standard'), seasonOf('daylight')];
  if (typeof bias !== 'number' || standard.year || daylight.year) return undefined;

  // A bias is the minutes from local time to UTC, so its sign is the opposite of an offset's.
  const standardOffset = -(bias + standard.bias);
  const daylightOffset = -(bias + daylight.bias);
  const name = nameOf(standardOffset);
  // A zone without daylight saving has no month for it, but may still have a daylight bias.
  if (!daylight.month || !standard.month) return { name, offsetAt: () => standardOffset };
  return {
    name,
    offsetAt(instant) {
      const year = new Date(instant + standardOffset * MINUTE).getUTCFullYear();
      const start = startOf(daylight, year) - standardOffset * MINUTE;
      const end = startOf(standard, year) - daylightOffset * MINUTE;
      // South of the equator, daylight saving spans the new year.
      const isDaylight = start < end ? instant >= start && instant < end : instant >= start || instant < end;
      return isDaylight ? daylightOffset : standardOffset;
    },
  };
}

function nameOf(offset: number): string {
  const hoursAndMinutes = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
  return `UTC${offset < 0 ? '-' : '+'}${hoursAndMinutes}`;
}

/** On the clock of the season that ends. `day` counts the weekday's occurrences in the month, and 5 means the last. */
function startOf({ month, day, dayofweek, hour, minute, second }: Season, year: number): number {
  const first = 1 + ((dayofweek - new Date(Date.UTC(year, month - 1, 1)).getUTCDay() + 7) % 7);
  const date = first + 7 * (day - 1);
  const daysInMonth = new Date(Date.UTC(year, month, 0)).getUTCDate();
  return Date.UTC(year, month - 1, date > daysInMonth ? date - 7 : date, hour, minute, second);
}
