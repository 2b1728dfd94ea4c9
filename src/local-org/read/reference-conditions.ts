/** The operators that ask about the caller, or about a hierarchy. */
import type { ConditionOperator } from '../../query';
import { invalidArgument, notImplemented } from '../errors';
import { parentLookup, tableOf, type Table } from '../schema/schema';
import { quoted, raw, sql, type Sql } from '../store/sql';
import type { Field } from './field';
import type { Planner } from './from';
import { readOperand } from './operand';

export function callerCondition(planner: Planner, { key }: Field, operator: ConditionOperator): Sql {
  const { userKey, schema } = planner.call;
  const unit = sql`(SELECT businessunitid FROM systemuser WHERE systemuserid = ${userKey})`;
  const users = operator.includes('hierarchy')
    ? descendants(planner, tableOf(schema, 'systemuser'), userKey)
    : sql`(${userKey})`;
  const teams = sql`(SELECT teamid FROM teammembership WHERE systemuserid IN ${users})`;
  switch (operator) {
    case 'ne-userid':
      return sql`${key} IS NOT ${userKey}`;
    case 'eq-businessid':
      return sql`${key} IS ${unit}`;
    case 'ne-businessid':
      return sql`${key} IS NOT ${unit}`;
    case 'eq-role-businessid':
      return notImplemented('the function EqualRoleBusinessId');
    case 'eq-userteams':
      return sql`${key} IN ${teams}`;
    case 'eq-useroruserteams':
    case 'eq-useroruserhierarchyandteams':
      return sql`(${key} IN ${users} OR ${key} IN ${teams})`;
    default:
      return sql`(${key} IS NOT NULL AND ${key} IN ${users})`;
  }
}

/** The column is the key of a table with a hierarchy, or a lookup to one. */
export function hierarchyCondition(planner: Planner, field: Field, operator: ConditionOperator, text: string): Sql {
  const { call } = planner;
  const { column, source, key } = field;
  const tables =
    column === source.table.key ? [source.table] : column.targets?.map((name) => tableOf(call.schema, name));
  const table =
    tables?.find(parentLookup) ??
    invalidArgument(
      `The operator '${operator}' needs a hierarchical relationship, and '${column.logicalName}' has none.`,
    );
  const start = String(readOperand(call, column, text).value);
  const family = operator.endsWith('above') ? ancestors(table, start) : descendants(planner, table, start);
  if (operator.startsWith('eq-or')) return sql`${key} IN ${family}`;
  const strictly = sql`(${key} IN ${family} AND ${key} <> ${start})`;
  return operator === 'not-under' ? sql`${strictly} IS NOT TRUE` : strictly;
}

/** These two include the row that they start from. */
export function ancestors(table: Table, start: string): Sql {
  return walk(table, start, table.key.logicalName, parentLookup(table)?.logicalName);
}

function descendants(planner: Planner, table: Table, start: string): Sql {
  const parent = parentLookup(table)?.logicalName;
  planner.seek({ source: planner.source(table), indexTerm: parent && quoted(parent) });
  return walk(table, start, parent, table.key.logicalName);
}

function walk({ logicalName }: Table, start: string, from?: string, to?: string): Sql {
  const inKin = (name?: string): string => (name === undefined ? 'NULL' : `kin.${quoted(name)}`);
  const [near, far] = [inKin(from), inKin(to)];
  const step = raw(
    `SELECT ${far} FROM ${quoted(logicalName)} kin JOIN _family ON ${near} = _family.id WHERE ${far} IS NOT NULL`,
  );
  return sql`(WITH RECURSIVE _family(id) AS (SELECT ${start} UNION ${step}) SELECT id FROM _family)`;
}
