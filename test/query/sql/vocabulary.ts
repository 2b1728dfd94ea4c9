/** The tables and values that statements are made of. A text holds both dialects where they differ. */
import { stored } from '../../support/sqlite-oracle';
import { DAYS, FRACTIONS, id, NOW, SIZES, TEXTS, TIMES, WHOLE } from './filled-org';

export const both = (tsql, sqlite) => `⟦${tsql}¦${sqlite}⟧`;

export function inDialect(text, dialect) {
  const next = text.replace(/⟦([^⟦¦]*)¦([^⟦⟧]*)⟧/g, dialect === 'tsql' ? '$1' : '$2');
  return next === text ? text : inDialect(next, dialect);
}

const customer = {
  fax: 'text',
  donotemail: 'yesNo',
  donotemailname: 'label',
  lastonholdtime: 'time',
  sample_score: 'fraction',
  sample_externalnumber: 'whole',
  address1_latitude: 'fraction',
  statecodename: 'label',
};

/** Each column with its kind. The first is the key. */
export const TABLES = {
  account: {
    accountid: 'id',
    name: 'text',
    numberofemployees: 'whole',
    revenue: 'fraction',
    customertypecode: 'choice',
    customertypecodename: 'label',
    primarycontactid: 'id',
    primarycontactidname: 'name',
    parentaccountid: 'id',
    owneridname: 'name',
    ...customer,
  },
  contact: {
    contactid: 'id',
    lastname: 'text',
    numberofchildren: 'whole',
    annualincome: 'fraction',
    familystatuscode: 'choice',
    familystatuscodename: 'label',
    birthdate: 'day',
    sample_checkintime: 'clock',
    parentcustomerid: 'id',
    parentcustomeridname: 'name',
    ...customer,
  },
  task: {
    activityid: 'id',
    subject: 'text',
    category: 'text',
    actualdurationminutes: 'whole',
    percentcomplete: 'whole',
    prioritycode: 'choice',
    prioritycodename: 'label',
    isbilled: 'yesNo',
    scheduledend: 'time',
    regardingobjectid: 'id',
    regardingobjectidname: 'name',
  },
};

export const DATES = ['time', 'day', 'clock'];
export const NUMBERS = ['whole', 'fraction'];

/** Pairs of columns to join by, each in both directions. The last few are no relationships. */
export const TIES = [
  'contact.parentcustomerid account.accountid',
  'contact.parentcustomerid account.accountid',
  'contact.parentcustomerid contact.contactid',
  'account.primarycontactid contact.contactid',
  'account.parentaccountid account.accountid',
  'task.regardingobjectid account.accountid',
  'task.regardingobjectid contact.contactid',
  'task.regardingobjectid contact.parentcustomerid',
  'account.name contact.lastname',
  'account.numberofemployees task.percentcomplete',
].flatMap((pair) => {
  const [a, b] = pair.split(' ').map((each) => each.split('.'));
  return [
    [a, b],
    [b, a],
  ];
});

const quoted = (text) => `'${text.replace(/'/g, "''")}'`;
const moment = (tsql, iso) => both(tsql, quoted(stored(iso)));
const numbers = [...WHOLE, ...FRACTIONS, 1.5, -0.5, 1250.75001, -7, 3_000_000_000].map(String);
const sums = ['7 / 2', '-7 / 2', '5 / 2.0', '2 * (3 - 2)', '7 % 5', '- (1 + 1)', '4e1', both("'2'", '2')];
const dates = [
  ...[...TIMES, ...DAYS].map((each) => moment(quoted(each), each)),
  moment("'20260101'", '2026-01-01'),
  moment("'2026-01-01 06:00 +10:00'", '2025-12-31T20:00:00Z'),
  both("'2026-01-01 00:00:00.5'", "'2026-01-01 00:00:00.5'"),
  moment("'1700-01-01'", '1700-01-01'),
  moment("'9999-12-31'", '9999-12-31'),
  moment('GETDATE()', NOW),
  moment('DATEADD(hour, -13, GETUTCDATE())', '2026-03-09T14:00:00Z'),
  moment('CAST(GETDATE() AS date)', '2026-03-10'),
  moment('DATEFROMPARTS(YEAR(GETDATE()), 1, 1)', '2026-01-01'),
  moment('EOMONTH(GETDATE(), -3)', '2025-12-31'),
];
const texts = [...[...TEXTS, 'b', 'ZED', '', ' ab'].map(quoted), both("N'a' + 'b'", "'ab'")];
const LABELS = ['Active', 'attivo', 'Allow', 'married', 'Single', 'Customer', 'Other', 'High', 'Low', 'M', 'None'];

export const VALUES = {
  text: texts,
  name: [...texts, "'System Administrator'"],
  label: LABELS.map(quoted),
  whole: [...numbers, ...sums],
  fraction: [...numbers, ...sums],
  count: ['0', '1', '2', '3', '1.5', '5'],
  choice: ['0', '1', '2', '3', '7', '12', '2.5', '-1'],
  yesNo: ['0', '1', '0', '1', '2', '0.5', '-1', both("'true'", '1')],
  year: ['2000', '2025', '2026', '2025.5', '0', '9999', both('YEAR(GETDATE())', '2026')],
  part: ['1', '3', '4', '10', '12', '31'],
  time: dates,
  day: dates,
  clock: dates,
  id: Object.keys(SIZES).flatMap((table) =>
    [0, 1, 2, 5].map((index) => moment(quoted(id(table, index).toUpperCase()), id(table, index))),
  ),
};

/** For T-SQL's `LIKE`, and for SQLite's `GLOB` on lower case. */
export const PATTERNS = [
  ["'a%'", 'a*'],
  ["'%B'", '*b'],
  ["'%e%'", '*e*'],
  ["'a_b'", 'a?b'],
  ["'a[_]b'", 'a_b'],
  ["'%!%' ESCAPE '!'", '*%'],
  ["'\\[q]%' ESCAPE '\\'", '[[]q]*'],
  ["'[a-c]%'", '[a-c]*'],
  ["'[^a]%'", '[^a]*'],
  ["'%''%'", "*''*"],
  ["'__'", '??'],
  ["'ab'", 'ab'],
  ["'%'", '*'],
  ["''", ''],
];
