/** Party lists. FetchXML names them as columns, and gets one array of all the activity's parties in their place. */
import { MAX_PAGE_SIZE, type Entity } from '../../query';
import { notImplemented } from '../errors';
import { sql } from '../store/sql';
import { planRows } from './expand';
import { keyField } from './field';
import type { From } from './from';
import type { MemberWriter } from './odata-rows';
import type { Projection } from './projection';

/** Undefined where the entity selects no party list. `hasKey` is false where `distinct` merges rows. */
export function partiesWriter(
  { root, planner }: From,
  entity: Entity,
  projection: Projection,
  hasKey: boolean,
): MemberWriter | undefined {
  const { attributes, navigations } = root.table;
  if (!entity.columns.some(({ column }) => attributes.get(column.name)?.type === 'PartyList')) return undefined;
  const navigation = [...navigations.values()].find(
    (each) =>
      each.kind === 'oneToMany' &&
      each.target.logicalName === 'activityparty' &&
      each.relationship.lookup.logicalName === 'activityid',
  );
  if (navigation?.kind !== 'oneToMany' || !hasKey) notImplemented("a party list without its activity's key");
  const parties = planRows(planner.call, navigation.target, { columns: [], orders: [], expands: [] }, 'record');
  const ofActivity = planner.related(navigation, parties.from.root);
  const readKey = projection.value(keyField(root));
  return (row) => {
    const { rows } = parties.pager.page({ size: MAX_PAGE_SIZE, where: [ofActivity(sql`${readKey(row)}`)] });
    return `"${navigation.name}":[${rows.map((party) => `{${parties.members(party)}}`).join(',')}]`;
  };
}
