/** A second opinion on SQL: an org's rows in a database of their own, where SQLite runs each statement directly. */
import { Database } from 'node-sqlite3-wasm';
import { toKey } from '../../src/local-org/values/guid';

const FORMATTED = '@OData.Community.Display.V1.FormattedValue';
const TEXT = 'TEXT COLLATE NOCASE';
const LOOKUPS = ['Lookup', 'Customer', 'Owner'];
const OPTIONS = ['Picklist', 'State', 'Status', 'Boolean'];
const STORAGE = Object.fromEntries([
  ...['String', 'Memo', 'DateTime', 'Uniqueidentifier', ...LOOKUPS].map((type) => [type, TEXT]),
  ...['Integer', 'BigInt', ...OPTIONS].map((type) => [type, 'INTEGER']),
  ...['Money', 'Decimal', 'Double'].map((type) => [type, 'REAL']),
]);

/** A value of the Web API's as the oracle holds it: a GUID as its sort key, and a date as SQLite writes one. */
export function stored(value) {
  if (value === null || value === undefined) return null;
  if (typeof value !== 'string') return Number(String(typeof value === 'boolean' ? Number(value) : value));
  if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(value)) return toKey(value);
  const [, day, time = '00:00:00'] = /^(\d{4}-\d\d-\d\d)(?:T([\d:]{8})Z)?$/.exec(value) ?? [];
  return day ? `${day} ${time}` : value;
}

/** Copies tables of an org from `openQueryOrg`. A lookup has its plain name, and it and a choice have a `…name` too. */
export async function openOracle(org, tables = ['account', 'contact', 'task']) {
  const database = new Database();
  for (const name of tables) {
    const { columns, entitySetName } = await org.metadata.table(name);
    const cells = columns.flatMap(({ logicalName, type, attributeOf }) => {
      if (attributeOf || !STORAGE[type]) return [];
      const key = LOOKUPS.includes(type) ? `_${logicalName}_value` : logicalName;
      const own = { declared: `"${logicalName}" ${STORAGE[type]}`, key };
      const label = { declared: `"${logicalName}name" ${TEXT}`, key: key + FORMATTED };
      return [...LOOKUPS, ...OPTIONS].includes(type) ? [own, label] : [own];
    });
    database.exec(`CREATE TABLE ${name} (${cells.map(({ declared }) => declared).join()})`);
    const insert = database.prepare(`INSERT INTO ${name} VALUES (${cells.map(() => '?').join()})`);
    for (const row of await org.rows(entitySetName)) insert.run(cells.map(({ key }) => stored(row[key])));
    insert.finalize();
  }
  return {
    /** A view lists the headings of a result without rows too, and numbers those that repeat, as in `name:1`. */
    run(statement) {
      database.exec(`DROP VIEW IF EXISTS result; CREATE TEMP VIEW result AS ${statement}`);
      const names = database.all('PRAGMA table_info(result)').map(({ name }) => name);
      return { names, rows: database.all('SELECT * FROM result').map((row) => names.map((name) => row[name])) };
    },
    close: () => database.close(),
  };
}

/** The org keeps four places of an average, and a group shows any one spelling of its text. */
function isSameValue(a, b) {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 0.0001;
  return typeof a === 'string' && typeof b === 'string' ? a.toLowerCase() === b.toLowerCase() : a === b;
}

/**
 * What is wrong with the page's rows, if anything. `expected` is the oracle's whole result, of which `top` rows after
 * the first `skip` are wanted. Neighbours for which `rankOf` gives equal lists may come in either order.
 */
export function mismatchOf(rows, expected, { rankOf = () => [], skip = 0, top = Infinity } = {}) {
  const isSame = (a, b) => a.every((value, index) => isSameValue(value, b[index]));
  const ties = [];
  expected.forEach((row, index) => {
    const isTied = index > 0 && isSame(rankOf(row, index), rankOf(expected[index - 1], index - 1));
    ties.push(isTied ? ties[index - 1] : []);
    ties[index].push(row);
  });
  const wanted = ties.slice(skip, skip + top);
  if (rows.length !== wanted.length) return `${rows.length} rows, where SQLite has ${wanted.length}`;
  for (const [index, candidates] of wanted.entries()) {
    const row = rows[index].map(stored);
    const found = candidates.findIndex((each) => isSame(row, each));
    if (found < 0) return `row ${index} is ${JSON.stringify(row)}, where SQLite has ${JSON.stringify(candidates[0])}`;
    candidates.splice(found, 1);
  }
  return undefined;
}
