/** An activity's party lists, such as an email's `to`. Their rows are in `activityparty`, told apart by a number. */
import type { NavigationProperty, TableMetadata } from './metadata';

export const PARTICIPATION_TYPE = 'participationtypemask';
/** The list that holds every party. */
const ALL_PARTIES = 'allparties';

const LISTS: ReadonlyMap<number, string> = new Map([
  [1, 'from'],
  [2, 'to'],
  [3, 'cc'],
  [4, 'bcc'],
  [5, 'requiredattendees'],
  [6, 'optionalattendees'],
  [7, 'organizer'],
  [10, 'resources'],
  [11, 'customers'],
  [13, 'related'],
]);
/** What the activity regards, and its owner, are parties too, but have lookups of their own. */
const UNLISTED = [8, 9];

/** For where metadata is lacking. */
export function isPartyListName(name: string): boolean {
  return name === ALL_PARTIES || name === 'partners' || participationTypeOf(name) !== undefined;
}

/** Undefined for a list whose number Microsoft does not give, such as `partners`. */
export function participationTypeOf(list: string): number | undefined {
  return [...LISTS].find(([, name]) => name === list)?.[0];
}

/** A list whose number is not known takes the parties that belong to no other, so that none goes unseen. */
export function isInList(list: string, participationType: number): boolean {
  if (list === ALL_PARTIES) return true;
  const own = participationTypeOf(list);
  return own === undefined ? ![...LISTS.keys(), ...UNLISTED].includes(participationType) : own === participationType;
}

/** The collection of an activity's parties, such as `email_activity_parties`. */
export function partiesOf({ navigationProperties }: TableMetadata): NavigationProperty | undefined {
  return navigationProperties.find(
    (each) => each.kind === 'oneToMany' && each.target === 'activityparty' && each.lookup === 'activityid',
  );
}
