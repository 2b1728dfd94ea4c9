import { messages } from '../../messages';
import { element, FORMATTED_VALUE, MORE_RECORDS, PAGING_COOKIE, type RequestUrl } from '../../query';
import type { JsonObject } from '../../web-api/json';
import { readPagingCookie } from '../../web-api/paging/cookie';
import { checkRows, checkSoundness, checkValue, insist } from '../checks';
import { CUSTOMERS } from '../data-set';
import { Skip } from '../failures';
import { attribute, condition } from '../fetchxml';
import type { Section, Step } from '../step';
import { ask, CONTACT_COLUMNS, expectationOf } from './contact-list';
import { fetchContacts } from './fetchxml-queries';
import { chosenIdsOf, recordsOf, type ChosenIds } from './sample-data';

const ROWS_PER_PAGE = 4;

function pageUrl({ account }: ChosenIds, page: number, cookie?: string): RequestUrl {
  return fetchContacts({ count: ROWS_PER_PAGE, page, 'paging-cookie': cookie }, [
    ...CONTACT_COLUMNS.map(attribute),
    element('order', { attribute: 'fullname' }),
    element('filter', {}, [condition('parentcustomerid', 'eq', account)]),
  ]);
}

const cookiePaging: Step = {
  id: 'fetchxml-cookie',
  startsChain: true,
  reads: Math.ceil(CUSTOMERS.length / ROWS_PER_PAGE),
  url: (ids) => pageUrl(ids, 1),
  async perform(run) {
    const prefer = { annotations: [FORMATTED_VALUE, PAGING_COOKIE, MORE_RECORDS] };
    const first = await ask(run, pageUrl(await chosenIdsOf(run), 1), prefer);
    const records = await recordsOf(run);
    const customers = expectationOf(run, { among: () => records.customers, order: [['fullname', 'asc']] }, records);
    const expected = { ...customers, admits: () => false };
    const rows: JsonObject[] = [];
    let cookie: string | undefined;
    // Each page is judged before the next is asked for, so an org that never ends is not followed for ever.
    for (let page = 1, more = true; more; page++) {
      const answer = page === 1 ? first : await ask(run, pageUrl(records.ids, page, cookie), prefer);
      const table = run.table('contacts', answer.rows, CONTACT_COLUMNS);
      const note = cookie ? messages.stepResults.pageWithCookie(page, cookie) : messages.stepResults.page(page);
      run.list([`Contacts paged with the cookie - Page ${page}:`], table, note);
      rows.push(...answer.rows);
      // Old servers may not say whether more records remain.
      more = (answer.body[`@${MORE_RECORDS}`] ?? answer.rows.length === ROWS_PER_PAGE) === true;
      insist(checkSoundness(rows, { ...expected, size: page * ROWS_PER_PAGE }));
      if (more) insist(checkValue(messages.stepResults.pageNotFull, ROWS_PER_PAGE, answer.rows.length));
      cookie = readPagingCookie(answer.body);
      if (more && !cookie) throw new Skip(messages.stepResults.noCookie);
    }
    insist(checkRows(rows, expected));
  },
};

export const COOKIE_PAGING: Section = { id: 'cookies', addition: true, steps: [cookiePaging] };
