import { messages } from '../../messages';
import { element, requestUrl, type RequestUrl } from '../../query';
import type { JsonObject } from '../../web-api/json';
import { countOf } from '../../web-api/response';
import { checkValue, insist } from '../checks';
import { Mismatch } from '../failures';
import { condition } from '../fetchxml';
import type { SampleIds } from '../records/keeper';
import type { Section, Step, StepBase } from '../step';
import { rawText, tableOf, tableOfValues, valueAt } from '../table';
import { ask } from './contact-list';
import { fetchContacts } from './fetchxml-queries';
import { recordsOf } from './sample-data';

const customersPath = ({ account }: SampleIds): string => `accounts(${account})/contact_customer_accounts`;
const countUrl = (ids: SampleIds): RequestUrl => requestUrl(`${customersPath(ids)}/$count`);

const bareCount: Step = {
  id: 'bare-count',
  url: countUrl,
  async perform(run) {
    const { ids, customers } = await recordsOf(run);
    const count = countOf(await run.get(countUrl(ids), {}));
    run.show({ table: tableOfValues([messages.stepResults.headings.count], [[count]]) });
    run.print(`The account has ${count} contacts.`);
    insist(checkValue(messages.stepResults.wrongBareCount, customers.length, count));
  },
};

interface Aggregation extends StepBase {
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
      run.show({ note: messages.stepResults.baseCurrency });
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
  return whole
    ? undefined
    : new Mismatch(messages.stepResults.wrongTotals, expected.map(line), rows.slice(0, 25).map(line));
}

function sum(amounts: readonly number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}

const AGGREGATES = { average: 'average', total: 'sum', minimum: 'min', maximum: 'max' };

const apply = aggregation({
  id: 'apply',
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

export const AGGREGATING: Section = { id: 'aggregating', addition: true, steps: [bareCount, apply, groupBy] };
