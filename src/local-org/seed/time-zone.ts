/** The time zone columns of `usersettings`: the zone's rule for this year, in the form that Windows uses. */
import type { OrgState } from '../context';
import { DAY, MINUTE, startOfMonth } from '../values/calendar';
import type { Row } from '../values/value';

export function timeZoneSettings({ calendar, now }: OrgState): Row {
  const year = new Date(now()).getUTCFullYear();
  const biasAt = (instant: number): number => (instant - calendar.toWall(instant)) / MINUTE;
  // The thirteenth is the end of the year.
  const months = Array.from({ length: 13 }, (_, month) => startOfMonth(year, month));
  const biases = months.map(biasAt);
  const standardBias = Math.max(...biases);

  /** The clock's time as it changes to this bias. */
  const changeTo = (bias: number): Date | undefined => {
    let time = months.find((start, month) => biasAt(start) !== bias && biases[month + 1] === bias);
    if (time === undefined) return undefined;
    for (const step of [DAY, 15 * MINUTE]) while (biasAt(time + step) !== bias) time += step;
    return new Date(calendar.toWall(time) + 15 * MINUTE);
  };
  const season = (name: string, bias: number): Row => {
    const parts = { bias: bias - standardBias, year: 0, second: 0, ...partsOf(changeTo(bias)) };
    return Object.fromEntries(Object.entries(parts).map(([part, value]) => [`timezone${name}${part}`, value]));
  };
  return {
    timezonebias: standardBias,
    ...season('standard', standardBias),
    ...season('daylight', Math.min(...biases)),
  };
}

/** `day` counts the weekday's occurrences in the month, and 5 means the last. */
function partsOf(change: Date | undefined): Record<string, number> {
  if (!change) return { month: 0, day: 0, dayofweek: 0, hour: 0, minute: 0 };
  const isLast = new Date(change.getTime() + 7 * DAY).getUTCMonth() !== change.getUTCMonth();
  return {
    month: change.getUTCMonth() + 1,
    day: isLast ? 5 : Math.ceil(change.getUTCDate() / 7),
    dayofweek: change.getUTCDay(),
    hour: change.getUTCHours(),
    minute: change.getUTCMinutes(),
  };
}
