import fc from 'fast-check';
import { answerTo } from '../../../src/results/answer';
import { openMixedOrg } from '../../support/mixed-org';
import { sourceOf } from '../../support/queries';

const fold = (value) =>
  typeof value === 'string' ? value.normalize('NFD').replace(/\p{M}/gu, '').trimEnd().toLowerCase() : value;
const inOrder = (a, b) => (a < b ? -1 : Number(a > b));
const present = (rows, name) => rows.map((row) => row.contact?.[name] ?? null).filter((value) => value !== null);
/** In ten-thousandths. */
const scaled = (value) => {
  const [whole, fraction = ''] = String(value).split('.');
  return BigInt(whole + fraction.padEnd(4, '0'));
};
const sum = (values) => values.reduce((total, value) => total + scaled(value), 0n);
const datePart = (part) => (row) => (row.contact?.lastonholdtime ? part(new Date(row.contact.lastonholdtime)) : null);

/** The attribute of a contact, and the same worked out on plain data. */
const GROUPS = {
  title: ['name="jobtitle"', (row) => fold(row.contact?.jobtitle ?? null)],
  gender: ['name="gendercode"', (row) => row.contact?.gendercode ?? null],
  company: ['name="parentcustomerid"', (row) => row.contact?.parentcustomerid ?? null],
  year: ['name="lastonholdtime" dategrouping="year"', datePart((date) => date.getUTCFullYear())],
  month: ['name="lastonholdtime" dategrouping="month"', datePart((date) => date.getUTCMonth() + 1)],
};
const ofValues = (name, work) => (rows) => (present(rows, name).length ? work(present(rows, name)) : null);
const distinct = (name) => [
  `name="${name}" aggregate="countcolumn" distinct="true"`,
  (rows) => new Set(present(rows, name).map(fold)).size,
];
const AGGREGATES = {
  rows: ['name="contactid" aggregate="count"', (rows) => rows.length],
  titled: ['name="jobtitle" aggregate="countcolumn"', (rows) => present(rows, 'jobtitle').length],
  titles: distinct('jobtitle'),
  people: distinct('contactid'),
  times: distinct('lastonholdtime'),
  companies: distinct('parentcustomerid'),
  income: ['name="annualincome" aggregate="sum"', ofValues('annualincome', sum), scaled],
  mean: [
    'name="annualincome" aggregate="avg"',
    ofValues('annualincome', (all) => (2n * sum(all) + BigInt(all.length)) / BigInt(2 * all.length)),
    scaled,
  ],
  children: [
    'name="numberofchildren" aggregate="avg"',
    ofValues('numberofchildren', (all) => Math.trunc(all.reduce((a, b) => a + b) / all.length)),
  ],
  least: ['name="annualincome" aggregate="min"', ofValues('annualincome', (all) => Math.min(...all))],
  latest: ['name="lastonholdtime" aggregate="max"', ofValues('lastonholdtime', (all) => all.sort(inOrder).at(-1))],
  firstTitle: ['name="jobtitle" aggregate="min"', ofValues('jobtitle', (all) => all.map(fold).sort(inOrder)[0]), fold],
};

const TASKS = '<link-entity name="task" from="regardingobjectid" to="contactid" link-type="outer"/>';
const withTasks = (contact) => Array.from({ length: contact?.tasks || 1 }, () => ({ contact }));
const ofAccounts = ({ accounts, contacts }) =>
  accounts.flatMap(({ accountid }) => {
    const own = contacts.filter(({ parentcustomerid }) => parentcustomerid === accountid);
    return own.length ? own : [undefined];
  });
/** The tables around the attributes and orders, and the rows that they join to. */
const SHAPES = [
  [
    (columns, orders) => `<entity name="contact">${columns}${orders}</entity>`,
    ({ contacts }) => contacts.map((contact) => ({ contact })),
  ],
  [
    (columns, orders) =>
      `<entity name="contact">${columns}${orders}<filter type="or"><condition attribute="gendercode" operator="eq" value="1"/>` +
      `<condition attribute="numberofchildren" operator="null"/></filter>${TASKS}</entity>`,
    ({ contacts }) =>
      contacts.filter((each) => each.gendercode === 1 || each.numberofchildren === null).flatMap(withTasks),
  ],
  [
    (columns, orders) =>
      `<entity name="account">${orders}<link-entity name="contact" from="parentcustomerid" to="accountid" alias="c" link-type="outer">` +
      `${columns}${TASKS}</link-entity></entity>`,
    (org) => ofAccounts(org).flatMap(withTasks),
  ],
];

const question = fc.record({
  shape: fc.nat(SHAPES.length - 1),
  groups: fc.subarray(Object.keys(GROUPS), { maxLength: 2 }),
  aggregates: fc.subarray(Object.keys(AGGREGATES), { minLength: 1, maxLength: 4 }),
  limit: fc.integer({ min: 3, max: 30 }),
  descending: fc.boolean(),
  top: fc.option(fc.integer({ min: 1, max: 6 }), { freq: 2 }),
});

function xmlOf({ shape, groups, aggregates, descending, top }, limit) {
  const columns = [
    ...groups.map((alias) => `<attribute ${GROUPS[alias][0]} alias="${alias}" groupby="true"/>`),
    ...aggregates.map((alias) => `<attribute ${AGGREGATES[alias][0]} alias="${alias}"/>`),
  ];
  const order = `<order alias="${aggregates[0]}" descending="${descending}"/>`;
  const attributes = `${limit ? `aggregatelimit="${limit}"` : ''} ${top ? `top="${top}"` : ''}`;
  return `<fetch aggregate="true" ${attributes}>${SHAPES[shape][0](columns.join(''), order)}</fetch>`;
}

/** By the group's values, the value of each aggregate. */
function expected(org, { shape, groups, aggregates }) {
  const members = new Map(groups.length ? [] : [['[]', []]]);
  for (const row of SHAPES[shape][1](org)) {
    const key = JSON.stringify(groups.map((alias) => GROUPS[alias][1](row)));
    members.set(key, [...(members.get(key) ?? []), row]);
  }
  return new Map([...members].map(([key, rows]) => [key, aggregates.map((alias) => AGGREGATES[alias][1](rows))]));
}

const RUNS = Number(process.env.QUERY_LAB_RUNS ?? 25);
const SEED = Number(process.env.QUERY_LAB_SEED ?? 15);

test.each(['online', 'onprem'])(
  'merged totals are those worked out without SQL, on %s',
  async (kind) => {
    const org = await openMixedOrg({ org: kind, timeZone: 'UTC', seed: SEED, contacts: 45 });
    await fc.assert(
      fc.asyncProperty(question, async (asked) => {
        const { groups, aggregates, limit, descending, top } = asked;
        const page = await answerTo(org, sourceOf(xmlOf(asked, limit)))();
        const totals = expected(org, asked);
        const valueOf = (row, alias) => (alias in row ? (AGGREGATES[alias][2] ?? ((same) => same))(row[alias]) : null);
        const keys = page.rows.map((row) => JSON.stringify(groups.map((alias) => fold(row[alias] ?? null))));

        expect(page.parts > 1).toBe(SHAPES[asked.shape][1](org).length > limit);
        expect(page.notes.join(' ')).not.toMatch(/worked out from|did not say/);
        expect(new Set(keys).size).toBe(Math.min(totals.size, top ?? Infinity));
        expect(page.rows.map((row) => aggregates.map((alias) => valueOf(row, alias)))).toEqual(
          keys.map((key) => totals.get(key)),
        );
        // The page puts text in the alphabet's order, and the local org in that of the characters' codes.
        if (aggregates[0] === 'firstTitle') return;
        const sorted = [...totals.values()]
          .map(([first]) => first)
          .sort(
            (a, b) => (descending ? -1 : 1) * (a === null || b === null ? (a !== null) - (b !== null) : inOrder(a, b)),
          );
        expect(page.rows.map((row) => valueOf(row, aggregates[0]))).toEqual(sorted.slice(0, top ?? undefined));
      }),
      { seed: SEED, numRuns: RUNS },
    );
  },
  RUNS * 4000,
);
