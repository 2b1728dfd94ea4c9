import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { alternate, print, report, useBench } from './harness';

const TABLES = 2500;
const RELATIONSHIPS = 8000;
const COLUMNS = 600;
const bench = useBench();

const WORDS = ['Project', 'Contract', 'Invoice', 'Booking', 'Asset', 'Course', 'Grant', 'Permit', 'Route', 'Sample'];
const nameOf = (index) => `${WORDS[index % 10]} ${WORDS[Math.floor(index / 10) % 10]} ${index}`;
const label = (Label) => ({ UserLocalizedLabel: { Label } });

/** Every relationship leads to `account`, which also has very many columns. */
function largeOrg() {
  const tables = Array.from({ length: TABLES }, (_, index) => ({
    LogicalName: `new_t${index}`,
    EntitySetName: `new_t${index}s`,
    DisplayName: label(nameOf(index)),
    PrimaryIdAttribute: `new_t${index}id`,
    Attributes: [],
    ManyToOneRelationships: [],
  }));
  for (let index = 0; index < RELATIONSHIPS; index++) {
    const [table, lookup] = [tables[index % TABLES], `new_lookup${index}`];
    table.Attributes.push({ LogicalName: lookup, AttributeType: 'Lookup', Targets: ['account'] });
    table.ManyToOneRelationships.push({
      SchemaName: `new_account_${index}`,
      ReferencingAttribute: lookup,
      ReferencedEntity: 'account',
      ReferencingEntityNavigationPropertyName: lookup,
      ReferencedEntityNavigationPropertyName: `new_account_${index}`,
    });
  }
  const Attributes = Array.from({ length: COLUMNS }, (_, index) => ({
    LogicalName: `new_c${index}`,
    AttributeType: 'String',
    DisplayName: label(nameOf(index)),
  }));
  return {
    value: [
      ...tables,
      { LogicalName: 'account', EntitySetName: 'accounts', PrimaryIdAttribute: 'accountid', Attributes },
    ],
  };
}

/** From each key going down until the frame that shows its effect has been drawn. */
function timeKeys() {
  addEventListener('keydown', ({ timeStamp }) =>
    requestAnimationFrame(() => setTimeout(() => window.keyTimes?.push(performance.now() - timeStamp))),
  );
}

const LISTS = {
  'Find a table': ['Tables'],
  'Find a column': ['Tables', 'Columns'],
  'Find a relationship': ['Tables', 'Relationships'],
  Table: ['Builder'],
  'Add column': ['Builder'],
  'Add condition': ['Builder'],
  'Add sort': ['Builder'],
  'Add related table': ['Builder'],
};

/** Gives a function that opens a list afresh, types and deletes in it, and returns the slowest key. */
async function typist(org) {
  const { page, frame } = await bench.open(org, { fragment: '#workbench?query=accounts', initScript: timeKeys });
  const tab = (name) => frame.getByRole('tab', { name, exact: true }).click();
  return async (list) => {
    const [side, section] = LISTS[list];
    await page.bringToFront();
    await tab(side === 'Tables' ? 'Builder' : 'Tables');
    await tab(side);
    if (section) {
      await frame.getByRole('searchbox', { name: 'Find a table' }).fill('account');
      await page.keyboard.press('Enter');
      await tab(section);
    }
    const field = frame.getByRole(side === 'Tables' ? 'searchbox' : 'combobox', { name: list, exact: true });
    await field.focus();
    await page.keyboard.press('ControlOrMeta+a');
    await page.waitForTimeout(1000);
    await frame.evaluate(() => (window.keyTimes = []));
    const keys = [...'t contr', ...Array(7).fill('Backspace'), 'e', 'ArrowDown', 'ArrowDown'];
    for (const key of keys) await Promise.all([page.keyboard.press(key), page.waitForTimeout(120)]);
    await page.waitForTimeout(200);
    const times = await frame.evaluate(() => window.keyTimes);
    expect([times.length, await field.inputValue()]).toEqual([keys.length, 'e']);
    return Math.max(...times);
  };
}

test('a key press in the lists of the side panel', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'query-lab-'));
  const metadata = join(folder, 'metadata.json');
  writeFileSync(metadata, JSON.stringify(largeOrg()));
  const largeServed = await bench.serve({ metadata }).finally(() => rmSync(folder, { recursive: true }));
  const account = `${largeServed.serviceRoot}EntityDefinitions(LogicalName='account')/OneToManyRelationships?$select=SchemaName`;
  expect((await (await fetch(account)).json()).value.length).toBeGreaterThan(RELATIONSHIPS);
  const [inLarge, inSmall] = [await typist(largeServed), await typist(await bench.serve({}))];
  print(`The slowest key, with ${TABLES} tables, and ${RELATIONSHIPS} relationships and ${COLUMNS} columns on one`);
  for (const list of Object.keys(LISTS)) {
    const { large, small } = await alternate({ large: () => inLarge(list), small: () => inSmall(list) });
    report(list, large, 'ms', { atMost: 50 });
    report('  times that in the built-in org', large / small, '×');
  }
});
