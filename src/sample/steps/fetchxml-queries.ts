import { element, requestUrl, type ElementToPrint, type RequestUrl } from '../../query';
import { attribute, condition, LIKE_SAMPLE, LOGICAL_FETCH, printFetch, type Attributes } from '../fetchxml';
import type { Section } from '../step';
import { CONTACT_COLUMNS, contactList, isSample, type ContactQuery } from './contact-list';

export function fetchContacts(attributes: Attributes, children: readonly ElementToPrint[]): RequestUrl {
  return requestUrl('contacts', { fetchXml: printFetch(attributes, 'contact', children) });
}

function sampleContacts(paging?: { readonly page: number; readonly count: number }): ContactQuery {
  const urlWith = (...filters: ElementToPrint[]): RequestUrl =>
    fetchContacts({ ...LOGICAL_FETCH, ...paging }, [
      ...CONTACT_COLUMNS.map(attribute),
      element('order', { descending: true, attribute: 'fullname' }),
      element('filter', { type: 'and' }, [LIKE_SAMPLE, ...filters]),
    ]);
  return {
    url: () => urlWith(),
    narrowed: ({ account, primaryContact }) =>
      urlWith(
        element('filter', { type: 'or' }, [
          condition('parentcustomerid', 'eq', account),
          condition('contactid', 'eq', primaryContact),
        ]),
      ),
    where: isSample,
    order: [['fullname', 'desc']],
    ...(paging && { size: paging.count, offset: (paging.page - 1) * paging.count }),
  };
}

const query = contactList({
  id: 'fetchxml',
  ...sampleContacts(),
  heading: "Contacts Fetched by fullname containing '(sample)':",
});

const thirdPage = contactList({
  id: 'fetchxml-page-3',
  ...sampleContacts({ page: 3, count: 4 }),
  heading: "Contacts Fetched by fullname containing '(sample)' - Page 3:",
});

export const FETCHXML: Section = { id: 'fetchxml', steps: [query, thirdPage] };
