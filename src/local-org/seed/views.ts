/** The system views. */
import { element, printXml, type ElementToPrint } from '../../query';
import type { Session } from '../context';
import { tableOf, translate } from '../schema/schema';
import { toKey } from '../values/guid';
import type { Row } from '../values/value';

interface View {
  /** The last group of its id. */
  readonly id: string;
  readonly name: string;
  readonly table: string;
  /** The first is also the order. */
  readonly columns: readonly string[];
  /** Each is a column, an operator and perhaps a value. */
  readonly conditions: readonly (readonly string[])[];
  /** The columns that a quick-find view searches. */
  readonly findColumns?: readonly string[];
  readonly queryType?: number;
  readonly isDefault?: boolean;
}

const QUICK_FIND = 4;
const LOOKUP = 64;
const PRIMARY_CONTACT = 'accountprimarycontactidcontactcontactid';
const state = (value: string): string[] => ['statecode', 'eq', value];
const MINE = ['ownerid', 'eq-userid'];

const ACCOUNTS = {
  table: 'account',
  columns: ['name', 'telephone1', 'address1_city', 'primarycontactid', `${PRIMARY_CONTACT}.emailaddress1`],
};
const CONTACTS = { table: 'contact', columns: ['fullname', 'emailaddress1', 'parentcustomerid', 'telephone1'] };
const TASKS = { table: 'task', columns: ['subject', 'regardingobjectid', 'prioritycode', 'scheduledend'] };

const VIEWS: readonly View[] = [
  { ...ACCOUNTS, id: '000010001001', name: 'My Active Accounts', conditions: [MINE, state('0')], isDefault: true },
  { ...ACCOUNTS, id: '000010001002', name: 'Active Accounts', conditions: [state('0')] },
  { ...ACCOUNTS, id: '000010001031', name: 'Inactive Accounts', conditions: [state('1')] },
  {
    ...ACCOUNTS,
    id: '000010001041',
    name: 'Quick Find Active Accounts',
    conditions: [state('0')],
    findColumns: ['name', 'accountnumber', 'emailaddress1', 'telephone1'],
    queryType: QUICK_FIND,
  },
  { ...CONTACTS, id: '000010001003', name: 'My Active Contacts', conditions: [MINE, state('0')], isDefault: true },
  { ...CONTACTS, id: '000010001004', name: 'Active Contacts', conditions: [state('0')] },
  { ...CONTACTS, id: '000010001033', name: 'Inactive Contacts', conditions: [state('1')] },
  { ...CONTACTS, id: '000010001043', name: 'Contacts Lookup View', conditions: [state('0')], queryType: LOOKUP },
  { ...TASKS, id: '000010001051', name: 'My Tasks', conditions: [MINE, state('0')], isDefault: true },
  { ...TASKS, id: '000010001052', name: 'All Tasks', conditions: [] },
  { ...TASKS, id: '000010001053', name: 'Completed Tasks', conditions: [state('1')] },
];

export function viewRows({ profile, schema }: Session): Row[] {
  return VIEWS.map((view) => {
    const { key, objectTypeCode } = tableOf(schema, view.table);
    return {
      savedqueryid: toKey(`00000000-0000-0000-00aa-${view.id}`),
      name: translate(profile, view.name),
      returnedtypecode: view.table,
      querytype: view.queryType ?? 0,
      isdefault: Number(view.isDefault ?? false),
      isquickfindquery: Number(view.queryType === QUICK_FIND),
      fetchxml: printXml(fetchOf(view, key.logicalName), true),
      layoutxml: printXml(layoutOf(view, key.logicalName, objectTypeCode), true),
    };
  });
}

function fetchOf({ table, columns, conditions, findColumns = [] }: View, key: string): ElementToPrint {
  const attribute = (name: string): ElementToPrint => ({ name: 'attribute', attributes: { name } });
  const link = (column: string): ElementToPrint => ({
    name: 'link-entity',
    attributes: {
      alias: PRIMARY_CONTACT,
      name: 'contact',
      from: 'contactid',
      to: 'primarycontactid',
      'link-type': 'outer',
      visible: false,
    },
    children: [attribute(column)],
  });
  const filter = (attributes: ElementToPrint['attributes'], tests: View['conditions']): ElementToPrint[] => {
    const children = tests.map(([attribute, operator, value]) => element('condition', { attribute, operator, value }));
    return tests.length ? [element('filter', attributes, children)] : [];
  };
  // The app puts the search text in place of {0}.
  const searches = findColumns.map((name) => [name, 'like', '{0}']);
  const children = [
    ...[...columns.filter((name) => !name.includes('.')), key].map(attribute),
    { name: 'order', attributes: { attribute: columns[0], descending: false } },
    ...filter({ type: 'and' }, conditions),
    ...filter({ type: 'or', isquickfindfields: 1 }, searches),
    ...columns.flatMap((name) => name.split('.').slice(1)).map(link),
  ];
  return {
    name: 'fetch',
    attributes: { version: '1.0', 'output-format': 'xml-platform', mapping: 'logical' },
    children: [{ name: 'entity', attributes: { name: table }, children }],
  };
}

function layoutOf({ columns }: View, key: string, object: number): ElementToPrint {
  const cells = columns.map((name, index) => ({ name: 'cell', attributes: { name, width: index ? 150 : 300 } }));
  return {
    name: 'grid',
    attributes: { name: 'resultset', object, jump: columns[0], select: 1, icon: 1, preview: 1 },
    children: [{ name: 'row', attributes: { name: 'result', id: key }, children: cells }],
  };
}
