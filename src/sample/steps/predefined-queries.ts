import { messages } from '../../messages';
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
import { chosenIdsOf, recordsOf } from './sample-data';

const VIEW_NAME = 'Active Accounts';
/** The same in every org, whatever the view is called there. */
const VIEW_ID = '00000000-0000-0000-00aa-000010001002';
const VIEW_COLUMNS = ['name', 'savedqueryid'];
const VIEW_BY_NAME = requestUrl('savedqueries', { $select: VIEW_COLUMNS.join(','), $filter: `name eq '${VIEW_NAME}'` });

const findSavedQuery: Step<string> = {
  id: 'saved-query-lookup',
  startsChain: true,
  standsAlone: true,
  pageSize: PAGE_SIZE,
  url: () => VIEW_BY_NAME,
  async perform(run) {
    await chosenIdsOf(run);
    let viewId = VIEW_ID;
    try {
      const { rows } = await ask(run, VIEW_BY_NAME);
      run.show({ table: tableOf(rows, VIEW_COLUMNS) });
      const others = rows.filter((row) => idOf('savedqueries', row) !== VIEW_ID);
      const stranger = others.find((row) => !contains(row, 'name', VIEW_NAME));
      insist(stranger && checkValue(messages.stepResults.viewOfAnotherName, VIEW_NAME, rawText(stranger, 'name')));
      if (rows.length === 1 && !others.length) return;

      const url = requestUrl(`savedqueries(${VIEW_ID})`, { $select: VIEW_COLUMNS.join(',') });
      const [namesake] = rows;
      const view = await run.get(url, {}).then(bodyOf, (error: unknown) => {
        if (!(error instanceof ServiceError && error.status === 404 && namesake && rows.length === 1)) throw error;
        viewId = idOf('savedqueries', namesake);
        return undefined;
      });
      if (!view) return;
      const note = messages.stepResults.viewById;
      run.show({ note, url, table: tableOf([view], VIEW_COLUMNS) });
      insist(checkValue(messages.stepResults.anotherView, VIEW_ID, idOf('savedqueries', view)));
    } finally {
      run.handOn(viewId);
    }
  },
};

const runSavedQuery: Step = {
  id: 'saved-query',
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
    const note = messages.stepResults.viewOnCollection;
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
  startsChain: true,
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
    insist(checkValue(messages.stepResults.viewChanged, stored(sent), stored(view)));
  },
};

const USER_QUERY_BY_NAME = requestUrl('userqueries', {
  $select: 'name,userqueryid',
  $filter: `name eq '${USER_QUERY_NAME}'`,
});

const findUserQuery: Step = {
  id: 'user-query-lookup',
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
    const { ids } = await recordsOf(run);
    await run.from(createUserQuery);
    await askAndJudge(run, USER_QUERY.url(ids), USER_QUERY);
  },
};

export const PREDEFINED_QUERIES: Section = {
  id: 'predefined',
  steps: [findSavedQuery, runSavedQuery, createUserQuery, findUserQuery, runUserQuery],
};
