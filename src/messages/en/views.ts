/** Opening a view, and saving a query as a view. */
import { countOf } from './plural';

export const views = {
  open: 'Open view',
  saveAs: 'Save as view',

  search: 'Search by name or table',
  opening: (view: string): string => `Opening ${view}…`,
  found: (count: number): string => countOf(count, 'view'),
  foundTooMany: (count: number, listed: number): string =>
    `${countOf(count, 'view')}. The first ${listed} are listed: search to find the others.`,
  kinds: { personal: 'personal', system: 'system' },
  purposes: {
    advancedFind: 'advanced find',
    associated: 'associated',
    quickFind: 'quick find',
    lookup: 'lookup',
    other: 'other',
  },
  noFetchXml: 'This view has no FetchXML.',

  saveTitle: 'Save as personal view',
  convertFirst: 'A view holds FetchXML, and this query is OData. Convert it first, then save it.',
  convert: 'Convert',
  saveExplanation: "This adds a view to the org that only you see, with the query's columns in their order.",
  name: 'View name',
  save: 'Save',
  saving: 'Saving…',
  saved: (view: string, table: string): string => `Saved “${view}” as a personal view of ${table}.`,
  savedWithChanges: 'To suit the app, it differs from your query:',
  mayBeSaved: 'It may have been saved: look under Open view before you try again.',
  needsName: (longest: number): string => `A view needs a name of 1 to ${longest} characters.`,
  unreadable: (problem: string): string => `The view's columns cannot be read. ${problem}`,
  savedWithoutId: 'The org took the view, but did not give its id.',
};
