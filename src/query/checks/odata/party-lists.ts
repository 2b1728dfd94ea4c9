/** Party lists in `$select`, and the `$expand` that reads them. */
import { findColumn, type TableMetadata } from '../../model/metadata';
import { printColumn } from '../../languages/odata/print';
import { PARTICIPATION_TYPE, participationTypeOf, partiesOf } from '../../model/party-lists';
import type { Problem } from '../../model/problem';
import type { ODataSelection, SelectedColumn } from '../../model/tree';
import { at, edit, error, fix } from '../report';
import { spanOf } from './filter';

export function isPartyList(table: TableMetadata | undefined, { column }: SelectedColumn): boolean {
  return table !== undefined && !column.path.length && findColumn(table, column.name)?.type === 'PartyList';
}

/** One fix serves all the lists, since a collection is expanded only once. `separator` parts this level's options. */
export function checkPartyLists(
  table: TableMetadata,
  { columns, expands }: ODataSelection,
  separator: '&' | ';',
): Problem[] {
  const lists = columns.filter((each) => isPartyList(table, each));
  const name = partiesOf(table)?.name;
  const [first, last] = [columns[0], columns[columns.length - 1]];
  if (!lists.length || !first || !last) return [];

  const kept = columns.filter((each) => !lists.includes(each)).map(({ column }) => printColumn(column));
  const select = kept.join(',') || table.primaryIdAttribute;
  const types = lists.map(({ column }) => participationTypeOf(column.name));
  const tests = types.flatMap((type) => (type === undefined ? [] : `${PARTICIPATION_TYPE} eq ${type}`));
  const filter = tests.length === types.length ? `;$filter=${tests.join(' or ')}` : '';
  const expand = `${name ?? ''}($select=${PARTICIPATION_TYPE},_partyid_value,addressused${filter})`;
  const span = { from: spanOf(first.column).from, to: spanOf(last.column).to };
  const [other] = expands;
  const edits = other
    ? [edit(span, select), edit(at(spanOf(other).from), `${expand},`)]
    : [edit(span, `${select}${separator}$expand=${expand}`)];
  const canExpand = name !== undefined && !expands.some(({ navigation }) => navigation === name);

  return lists.map(({ column }) =>
    error(
      spanOf(column),
      `${column.name} is a party list, which OData cannot $select. Its rows are in ${name ?? 'activityparty'}.`,
      ...(canExpand ? [fix(`Expand ${name}`, ...edits)] : []),
    ),
  );
}
