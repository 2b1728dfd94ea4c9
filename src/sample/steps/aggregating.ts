import { element, requestUrl, type RequestUrl } from '../../query';
import type { JsonObject } from '../../web-api/json';
import { countOf } from '../../web-api/response';
import { checkValue, insist } from '../checks';
import { Mismatch } from '../failures';
import { condition } from '../fetchxml';
import type { SampleIds } from '../records/keeper';
import type { Section, Step, StepText } from '../step';
import { rawText, tableOf, valueAt } from '../table';
import { ask } from './contact-list';
import { fetchContacts } from './fetchxml-queries';
import { recordsOf } from './sample-data';

const customersPath = ({ account }: SampleIds): string => `accounts(${account})/contact_customer_accounts`;
const countUrl = (ids: SampleIds): RequestUrl => requestUrl(`${customersPath(ids)}/$count`);

const bareCount: Step = {
  id: 'bare-count',
  title: 'Get a count alone',
  explanation:
    'End the path of a collection with `/$count`, and the response is a bare number, with no JSON and no rows. It stops at 5,000 too, and takes no `$filter`: to count matches, use `$count=true`.',
  url: countUrl,
  async perform(run) {
    const { ids, customers } = await recordsOf(run);
    const count = countOf(await run.get(countUrl(ids), {}));
    run.show({ table: tableOf([{ count }], ['count']) });
    run.print(`The account has ${count} contacts.`);
    insist(checkValue("The count is not the number of the account's contacts.", customers.length, count));
  },
};

interface Aggregation extends StepText {
  readonly url: (ids: SampleIds) => RequestUrl;
  readonly heading: string;
  readonly columns: readonly string[];
  /** The rows that must come, in any order, where `income` is the column that the org computes with. */
  readonly compute: (contacts: readonly JsonObject[], income: string) => JsonObject[];
}

function aggregation({ heading, columns, compute, ...step }: Aggregation): Step {
  return {
    ...step,
    async perform(run) {
      const { ids, customers } = await recordsOf(run);
      const { rows } = await ask(run, step.url(ids));
      run.list([heading], tableOf(rows, columns));
      const mismatch = checkTotals(rows, compute(customers, 'annualincome'), columns);
      if (!mismatch) return;
      // The org may have computed in its base currency, which need not be the user's.
      const inBase = await ask(run, requestUrl(customersPath(ids), { $select: `jobtitle,${BASE_INCOME}` }), {}).then(
        (answer) => compute(answer.rows, BASE_INCOME),
        () => undefined,
      );
      if (!inBase || checkTotals(rows, inBase, columns)) throw mismatch;
      run.show({ note: "The amounts are in the org's base currency." });
    },
  };
}

const BASE_INCOME = 'annualincome_base';

/** Numbers may be rounded to the currency's precision, which can be whole units. */
function checkTotals(
  rows: readonly JsonObject[],
  expected: readonly JsonObject[],
  columns: readonly string[],
): Mismatch | undefined {
  const agree = (row: JsonObject, wanted: JsonObject): boolean =>
    columns.every((column) => {
      const [value, target] = [valueAt(row, column), wanted[column]];
      return typeof value === 'number' && typeof target === 'number'
        ? Math.abs(value - target) <= 0.5
        : value === target;
    });
  const whole = rows.length === expected.length && expected.every((wanted) => rows.some((row) => agree(row, wanted)));
  const line = (row: JsonObject): string => columns.map((column) => `${column} ${rawText(row, column)}`).join(', ');
  return whole ? undefined : new Mismatch('The totals are wrong.', expected.map(line), rows.slice(0, 25).map(line));
}

function sum(amounts: readonly number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}

const AGGREGATES = { average: 'average', total: 'sum', minimum: 'min', maximum: 'max' };

const apply = aggregation({
  id: 'apply',
  title: 'Aggregate with $apply',
  explanation:
    '`$apply` has the org do the arithmetic, and returns one row of results in place of the records. Each aggregate names a column, a method and an alias. It can read at most 50,000 rows, so filter first, or start from a related collection, as here.',
  url: (ids) => {
    const each = Object.entries(AGGREGATES).map(([alias, method]) => `annualincome with ${method} as ${alias}`);
    return requestUrl(customersPath(ids), { $apply: `aggregate(${each.join(', ')})` });
  },
  heading: "Average, total, minimum and maximum annualincome of the account's contacts:",
  columns: Object.keys(AGGREGATES),
  compute: (contacts, income) => {
    const amounts = contacts.map((row) => Number(row[income]));
    const total = sum(amounts);
    const average = Number((total / amounts.length).toFixed(4));
    return [{ average, total, minimum: Math.min(...amounts), maximum: Math.max(...amounts) }];
  },
});

const groupBy = aggregation({
  id: 'fetchxml-groupby',
  title: 'Group in FetchXML',
  explanation:
    'With `aggregate="true"`, every attribute needs an alias, and either groups the rows or is computed for each group. The results carry only those aliases, and no id. The two Accounts Managers become one row.',
  url: ({ account }) =>
    fetchContacts({ aggregate: true }, [
      element('attribute', { name: 'jobtitle', alias: 'title', groupby: true }),
      element('attribute', { name: 'contactid', alias: 'people', aggregate: 'count' }),
      element('attribute', { name: 'annualincome', alias: 'total', aggregate: 'sum' }),
      element('filter', {}, [condition('parentcustomerid', 'eq', account)]),
    ]),
  heading: 'Number of contacts and total annualincome, by jobtitle:',
  columns: ['title', 'people', 'total'],
  compute: (contacts, income) =>
    [...new Set(contacts.map((row) => row.jobtitle))].map((title) => {
      const amounts = contacts.filter((row) => row.jobtitle === title).map((row) => Number(row[income]));
      return { title, people: amounts.length, total: sum(amounts) };
    }),
});

export const AGGREGATING: Section = {
  id: 'aggregating',
  title: 'Counts and totals',
  addition: true,
  steps: [bareCount, apply, groupBy],
};
