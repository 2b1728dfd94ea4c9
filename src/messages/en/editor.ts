export const editor = {
  name: 'Query',
  placeholder: 'Type or paste OData, FetchXML or SQL. Ctrl+Space completes, Ctrl+Enter runs.',
  tooLarge: 'The text was left as it is. The change would make it larger than 1 MB, which is too large for a query.',
  decoded: 'What you pasted was percent-encoded, and has been decoded. Ctrl+Z brings it back.',
  problems: 'Problems',
  /** Read out before a problem. */
  severities: { error: 'error:', warning: 'warning:', hint: 'hint:' },
  starters: {
    heading: 'Start from an example',
    otherWays: 'Or paste a query from a flow, a report, a portal or a script, or drop a file here. Queries only read.',
    titles: {
      newestContacts: 'Newest contacts',
      accountsWithContact: 'Accounts with their primary contact',
      openTasks: 'Open tasks of the last 30 days',
      accountsByCity: 'Accounts counted by city',
      contactsByCompany: 'Companies with several contacts',
      accountsWithoutTasks: 'Accounts with no open task',
    },
  },
  /** CodeMirror's own phrases, under the keys that it looks up. It puts a number in the place of `$`. */
  phrases: {
    Completions: 'Completions',
    'Selection deleted': 'Selection deleted',
    close: 'Close',

    'Fold line': 'Fold',
    'Unfold line': 'Unfold',
    'folded code': 'Folded text',
    unfold: 'Unfold',
    // Announced as "Folded lines 2 to 5."
    'Folded lines': 'Folded lines',
    'Unfolded lines': 'Unfolded lines',
    to: 'to',

    Find: 'Find',
    next: 'Next',
    previous: 'Previous',
    'match case': 'Match case',
    regexp: 'Regular expression',
    'by word': 'Whole word',
    Replace: 'Replace with',
    replace: 'Replace',
    'replace all': 'Replace all',
    // Announced as "Current match. <the text around it> on line 3."
    'current match': 'Current match',
    'on line': 'on line',
    'replaced match on line $': 'Replaced the match on line $',
    'replaced $ matches': 'Matches replaced: $',
    'Go to line': 'Go to line',
    go: 'Go',
  },
};
