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
  saveExplanation: 'This adds a view to the org that only you see, with the columns that the grid shows, in its order.',
  name: 'View name',
  save: 'Save',
  saving: 'Saving…',
  saved: (view: string, table: string): string => `Saved “${view}” as a personal view of ${table}.`,
  savedWithChanges: 'To suit the app, it differs from your query:',
  mayBeSaved: 'It may have been saved: look under Open view before you try again.',
  needsName: (longest: number): string => `A view needs a name of 1 to ${longest} characters.`,
  unreadable: (problem: string): string => `The view's columns cannot be read. ${problem}`,
  savedWithoutId: 'The org took the view, but did not give its id.',
  nameInUse: (kind: string, view: string, table: string): string =>
    `A ${kind} view of ${table} is already called “${view}”. Change the name, or choose below.`,
  replace: 'Replace',
  keepBoth: 'Keep both',

  from: {
    personal: (view: string, table: string): string => `Personal view “${view}” of ${table}`,
    system: (view: string, table: string): string =>
      `System view “${view}” of ${table}. Save as view makes your own copy.`,
  },
  detach: 'Detach from the view',
  update: 'Update view',
  updateHint: "Saves the query, the grid's order and hidden columns, and the widths that you set",
  updated: (view: string, table: string): string => `Updated “${view}”, a personal view of ${table}.`,
  updateFailed: 'The update failed.',
  mayBeUpdated: 'The view may have been updated all the same. Trying again is safe.',
  changedElsewhere: (view: string): string =>
    `“${view}” has been changed by someone else, or in another tab, since it was opened here, so it was left as it is. Save as view can keep your version.`,
  openTheirs: 'Open the changed view',
  gone: (view: string): string => `“${view}” has been deleted. Save as view can create it again.`,
  otherTable: (view: string, query: string): string => `The view is of ${view}, and the query is on ${query}.`,
  onlyCopied: 'A system view can only be copied.',
  noVersion: 'The org gave no version of this view, so a change by someone else could be overwritten.',
};
