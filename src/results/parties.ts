/** FetchXML answers a party list with no value of its own: all of an activity's parties come in one array. */
import { messages } from '../messages';
import { FORMATTED_VALUE, isInList, LOOKUP_LOGICAL_NAME, PARTICIPATION_TYPE } from '../query';
import { objectsOf, textOf, type JsonObject } from '../web-api/json';

/** A name may hold a comma. */
const SEPARATOR = '; ';
const PARTY = '_partyid_value';

export interface Parties {
  /** Their ids. A party that is no record has its address in place of one. */
  readonly ids: string;
  readonly names: string;
  /** Where there is only one party, and it is a record: its table. */
  readonly table?: string;
}

/** Undefined where the list is empty. */
export function partiesIn(row: JsonObject, list: string): Parties | undefined {
  const key = Object.keys(row).find((name) => name.endsWith('_activity_parties'));
  const parties = objectsOf(row[key ?? '']).filter((party) => isInList(list, Number(party[PARTICIPATION_TYPE])));
  const [first, second] = parties;
  if (!first) return undefined;
  const joined = (...keys: string[]): string =>
    parties
      .map((party) => keys.map((name) => textOf(party[name])).find(Boolean) ?? messages.results.unknownParty)
      .join(SEPARATOR);
  return {
    ids: joined(PARTY, 'addressused', 'unresolvedpartyname'),
    names: joined(`${PARTY}@${FORMATTED_VALUE}`, 'unresolvedpartyname', 'addressused', PARTY),
    table: second ? undefined : textOf(first[`${PARTY}@${LOOKUP_LOGICAL_NAME}`]),
  };
}
