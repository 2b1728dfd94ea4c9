/** The columns that the service fills in itself. */
import type { Session } from '../context';
import { CODES, invalidArgument, refuse } from '../errors';
import { isItalian } from '../profile';
import type { Column, Option } from '../schema/column';
import { isActivity, tableOf, type Table } from '../schema/schema';
import { MINUTE } from '../values/calendar';
import { power, round } from '../values/decimal';
import { seedKey, toGuid } from '../values/guid';
import type { Row, Value } from '../values/value';

export const BASE_CURRENCY = seedKey(0, 3);
export const RATE_OF_ONE = power(10);
/** .NET counts time in tenths of a microsecond, from the year 1. */
const TICKS_AT_1970 = 621_355_968_000_000_000n;

/** Finds a row that another refers to. Seeding remembers them, since it asks for the same few again and again. */
export type Finder = (table: string, key: string) => Row | undefined;

export function finderOf({ schema, store }: Session): Finder {
  return (table, key) => store.find(tableOf(schema, table), key);
}

export function timestamp({ now }: Session): number {
  return Math.floor(now() / 1000) * 1000;
}

/** What a new row holds before the client's values. */
export function defaultsOf(session: Session, table: Table): Row {
  const row: Row = { createdon: timestamp(session), createdby: session.userKey };
  for (const { logicalName, defaultValue, type } of table.columns) {
    if (defaultValue !== undefined) row[logicalName] = defaultValue;
    if (type === 'Owner') Object.assign(row, { ownerid: session.userKey, ownerid$type: 'systemuser' });
  }
  return row;
}

/** Completes a row that is about to be stored. `changes` are the values that the client gave. */
export function compute(session: Session, table: Table, row: Row, changes: Row, find: Finder): void {
  const has = (name: string): Column | undefined => table.attributes.get(name);
  row.versionnumber = session.store.nextVersion();
  if (has('fullname')?.readOnly) row.fullname = fullName(session, row);
  if (has('ownerid')?.type === 'Owner') assignOwner(row, find);
  else if (has('ownerid')?.readOnly) row.ownerid = row[table.key.logicalName] ?? null;
  if (has('statuscode')?.type === 'Status') settleStatus(table, row, changes);
  if (table.amounts.length) convertAmounts(table, row, find);
  for (const name of table.images) if (name in changes) describeImage(session, table, row, name);
  if (isActivity(table)) describeActivity(table, row);
  switch (table.logicalName) {
    case 'contact':
      row.accountid = row.parentcustomerid$type === 'account' ? (row.parentcustomerid ?? null) : null;
      row.parentcontactid = row.parentcustomerid$type === 'contact' ? (row.parentcustomerid ?? null) : null;
      break;
    case 'annotation':
      row.objecttypecode = row.objectid ? (row.objectid$type ?? null) : null;
      row.filesize = Buffer.byteLength(String(row.documentbody ?? ''), 'base64');
      row.isdocument = Number(row.filesize > 0);
      break;
    case 'systemuser':
    case 'team':
      row.businessunitid ??= find('systemuser', session.userKey)?.businessunitid ?? null;
      break;
    case 'transactioncurrency':
      if (Number(row.exchangerate) <= 0) invalidArgument('The exchange rate must be more than zero.');
  }
}

function fullName({ profile }: Session, { firstname, lastname }: Row): string | null {
  const parts = [firstname, lastname].filter(Boolean);
  return (isItalian(profile) ? parts.reverse().join(', ') : parts.join(' ')) || null;
}

function describeActivity({ logicalName }: Table, row: Row): void {
  const { scheduledstart: start, scheduledend: end } = row;
  row.activitytypecode = logicalName;
  row.scheduleddurationminutes = start && end ? Math.round((Number(end) - Number(start)) / MINUTE) : 0;
}

function describeImage(session: Session, { logicalName }: Table, row: Row, name: string): void {
  const id = row[name] === null ? null : session.nextKey();
  const ticks = BigInt(timestamp(session)) * 10_000n + TICKS_AT_1970;
  row[`${name}id`] = id;
  row[`${name}_timestamp`] = id && ticks;
  row[`${name}_url`] =
    id && `/Image/download.aspx?Entity=${logicalName}&Attribute=${name}&Id=${toGuid(id)}&Timestamp=${ticks}`;
}

function assignOwner(row: Row, find: Finder): void {
  const { ownerid, ownerid$type: type } = row;
  if (!ownerid) invalidArgument('Attribute: ownerid cannot be set to NULL');
  row.owninguser = type === 'systemuser' ? ownerid : null;
  row.owningteam = type === 'team' ? ownerid : null;
  row.owningbusinessunit = find(String(type), String(ownerid))?.businessunitid ?? null;
}

/**
 * A status belongs to one state. Whichever of the two is given alone decides the other.
 * A status whose state is not known goes with any.
 */
function settleStatus(table: Table, row: Row, changes: Row): void {
  const options = table.attributes.get('statuscode')?.options ?? [];
  const status = options.find(({ value }) => value === row.statuscode);
  const keepsState = (changes.statecode ?? null) === null;
  if (status?.state !== undefined && keepsState) row.statecode = status.state;
  row.statecode ??= 0;
  if (!options.length || status?.state === row.statecode) return;
  if (status && (keepsState || 'statuscode' in changes)) {
    if (status.state === undefined) return;
    refuse(
      `${status.value} is not a valid status code for state code ${row.statecode} on ${table.logicalName}.`,
      CODES.invalidStatus,
    );
  }
  const ofState = (wanted?: Value): Option | undefined => options.find(({ state }) => state === wanted);
  row.statuscode = (ofState(row.statecode) ?? ofState())?.value ?? null;
}

function convertAmounts(table: Table, row: Row, find: Finder): void {
  const { amounts } = table;
  if (amounts.some(([amount]) => typeof row[amount] === 'bigint')) row.transactioncurrencyid ??= BASE_CURRENCY;
  const rate = row.transactioncurrencyid
    ? find('transactioncurrency', String(row.transactioncurrencyid))?.exchangerate
    : null;
  row.exchangerate = rate ?? null;
  for (const [logicalName, baseName] of amounts) {
    const amount = row[logicalName];
    const base =
      typeof amount === 'bigint' && rate ? round({ numerator: amount * RATE_OF_ONE, denominator: BigInt(rate) }) : null;
    if (base && BigInt.asIntN(64, base) !== base) {
      refuse(`'${logicalName}' is too large in the base currency.`, CODES.numberOutOfRange);
    }
    row[baseName] = base;
  }
}
