import { requestUrl, type RequestUrl } from '../../query';
import { ServiceError } from '../../web-api/errors';
import type { JsonObject } from '../../web-api/json';
import { bodyOf } from '../../web-api/response';
import {
  checkCompleteness,
  checkRows,
  checkSoundness,
  checkValue,
  contains,
  insist,
  type Expectation,
} from '../checks';
import { USER_QUERY_NAME, userQueryBody } from '../data-set';
import type { SampleIds } from '../records/keeper';
import { idOf } from '../rows';
import type { Section, Step } from '../step';
import { rawText, tableOf } from '../table';
import { ask, askAndJudge, incomeOf, isSample, mayBeCut, PAGE_SIZE, type ContactList } from './contact-list';
import { recordsOf } from './sample-data';

const VIEW_NAME = 'Active Accounts';
/** The same in every org, whatever the view is called there. */
const VIEW_ID = '00000000-0000-0000-00aa-000010001002';
const VIEW_COLUMNS = ['name', 'savedqueryid'];
const VIEW_BY_NAME = requestUrl('savedqueries', { $select: VIEW_COLUMNS.join(','), $filter: `name eq '${VIEW_NAME}'` });

const findSavedQuery: Step<string> = {
  id: 'saved-query-lookup',
  title: 'Find a system view',
  explanation:
    'System views are rows of `savedqueries`, and are run by id. Finding one by name is fragile, since names are translated and need not be unique. Where the name does not lead to it, the sample takes the id that "Active Accounts" has in every org.',
  standsAlone: true,
  pageSize: PAGE_SIZE,
  url: () => VIEW_BY_NAME,
  async perform(run) {
    await recordsOf(run);
    let viewId = VIEW_ID;
    try {
      const { rows } = await ask(run, VIEW_BY_NAME);
      run.show({ table: tableOf(rows, VIEW_COLUMNS) });
      const others = rows.filter((row) => idOf('savedqueries', row) !== VIEW_ID);
      const stranger = others.find((row) => !contains(row, 'name', VIEW_NAME));
      insist(stranger && checkValue('A view of another name came.', VIEW_NAME, rawText(stranger, 'name')));
      if (rows.length === 1 && !others.length) return;

      const url = requestUrl(`savedqueries(${VIEW_ID})`, { $select: VIEW_COLUMNS.join(',') });
      const [namesake] = rows;
      const view = await run.get(url, {}).then(bodyOf, (error: unknown) => {
        if (!(error instanceof ServiceError && error.status === 404 && namesake && rows.length === 1)) throw error;
        viewId = idOf('savedqueries', namesake);
        return undefined;
      });
      if (!view) return;
      const note = 'The name is translated here, or not unique, so the view is taken by its well-known id.';
      run.show({ note, url, table: tableOf([view], VIEW_COLUMNS) });
      insist(checkValue('Another view came than was asked for.', VIEW_ID, idOf('savedqueries', view)));
    } finally {
      run.handOn(viewId);
    }
  },
};

const runSavedQuery: Step = {
  id: 'saved-query',
  title: 'Run a system view',
  explanation:
    "Pass the view's id as `savedQuery`, on the entity set of its table. The view brings its own columns, filter and order. It can also be applied to a related collection, which narrows it to those rows: the second request does that, to check the view on the sample's account alone.",
  standsAlone: true,
  pageSize: PAGE_SIZE,
  url: () => requestUrl('accounts', { savedQuery: VIEW_ID }),
  async perform(run) {
    const { ids, account } = await recordsOf(run);
    const savedQuery = await run.from(findSavedQuery);
    const relatedUrl = requestUrl(`contacts(${ids.primaryContact})/account_primary_contact`, { savedQuery });
    const expected: Expectation = {
      set: 'accounts',
      columns: ['name'],
      rows: [account],
      isForeign: (row) => run.isForeign('accounts', row),
      admits: (row) => row.statecode !== 1,
    };

    const all = await ask(run, requestUrl('accounts', { savedQuery }));
    const heading = ['-- Saved Query --', `Saved Query (${VIEW_NAME}):`];
    run.list(heading, run.table('accounts', all.rows, expected.columns, PAGE_SIZE));
    const related = await ask(run, relatedUrl);
    const note = "The same view, on a collection that holds only the sample's account.";
    run.show({ note, url: relatedUrl, table: run.table('accounts', related.rows, expected.columns) });
    insist(
      checkSoundness(all.rows, expected),
      mayBeCut(all) ? undefined : checkCompleteness(all.rows, expected),
      checkRows(related.rows, expected),
    );
  },
};

const STORED_COLUMNS = ['name', 'returnedtypecode', 'querytype'];

const userQueryUrl = (ids: SampleIds): RequestUrl =>
  requestUrl(`userqueries(${ids.userQuery})`, { $select: STORED_COLUMNS.join(',') });

export const createUserQuery: Step<undefined> = {
  id: 'user-query-create',
  title: 'Create a personal view',
  explanation:
    'A personal view is a row of `userqueries`: a name, a table, a `querytype` and some FetchXML. Only its owner sees it, until it is shared. This one finds the sample managers who earn more than 55,000, by name.',
  write: 'POST userqueries',
  url: userQueryUrl,
  async perform(run) {
    const { ids } = await recordsOf(run);
    await run.create('userQuery');
    run.handOn(undefined);
    const view = bodyOf(await run.get(userQueryUrl(ids), {}));
    run.show({ table: tableOf([view], STORED_COLUMNS) });
    const stored = (row: JsonObject): string => STORED_COLUMNS.map((column) => rawText(row, column)).join(', ');
    const sent = userQueryBody(ids.userQuery);
    insist(checkValue('The view came with other values than it was created with.', stored(sent), stored(view)));
  },
};

const USER_QUERY_BY_NAME = requestUrl('userqueries', {
  $select: 'name,userqueryid',
  $filter: `name eq '${USER_QUERY_NAME}'`,
});

const findUserQuery: Step = {
  id: 'user-query-lookup',
  title: 'Find a personal view',
  explanation:
    'Personal views are found like any other rows. A name can match several, such as one that a colleague has shared, so keep the id of a view that you create. The next step does.',
  url: () => USER_QUERY_BY_NAME,
  async perform(run) {
    const { ids } = await recordsOf(run);
    await run.from(createUserQuery);
    const { rows } = await ask(run, USER_QUERY_BY_NAME, {});
    run.show({ table: run.table('userqueries', rows, ['name', 'userqueryid']) });
    insist(
      checkRows(rows, {
        set: 'userqueries',
        columns: ['name'],
        rows: [userQueryBody(ids.userQuery)],
        isForeign: (row) => run.isForeign('userqueries', row),
        admits: (row) => contains(row, 'name', USER_QUERY_NAME),
      }),
    );
  },
};

const USER_QUERY: ContactList = {
  id: 'user-query',
  title: 'Run a personal view',
  explanation:
    'The parameter is `userQuery` this time; the rest is as for a system view. The rows look like those of any FetchXML query, because that is what the org runs.',
  url: ({ userQuery }) => requestUrl('contacts', { userQuery }),
  narrowed: ({ account, userQuery }) => requestUrl(`accounts(${account})/contact_customer_accounts`, { userQuery }),
  pageSize: PAGE_SIZE,
  where: (row) => isSample(row) && contains(row, 'jobtitle', 'manager') && incomeOf(row) > 55000,
  order: [['fullname', 'asc']],
  heading: () => ['-- User Query --', 'Saved User Query:'],
};

const runUserQuery: Step = {
  ...USER_QUERY,
  async perform(run) {
    const records = await recordsOf(run);
    await run.from(createUserQuery);
    await askAndJudge(run, USER_QUERY, records);
  },
};

export const PREDEFINED_QUERIES: Section = {
  id: 'predefined',
  title: 'Predefined queries',
  steps: [findSavedQuery, runSavedQuery, createUserQuery, findUserQuery, runUserQuery],
};
