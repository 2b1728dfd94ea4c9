/** Completion's descriptions, and notes on pasted text, files, paging and views. */
export const query = {
  keywords: {
    $select: 'columns to return',
    $filter: 'rows to return',
    $orderby: 'sort order',
    $expand: 'related rows',
    $top: 'the first rows only',
    $count: 'also count the rows',
    $apply: 'group and aggregate',
    savedQuery: 'run a system view',
    userQuery: 'run a personal view',
    fetchXml: 'run FetchXML',
    eq: 'equals',
    ne: 'does not equal',
    gt: 'greater than',
    ge: 'greater than or equal',
    lt: 'less than',
    le: 'less than or equal',
    asc: 'ascending',
    desc: 'descending',
    any: 'at least one row matches',
    all: 'every row matches',
  },
  didYouMean: (names: readonly string[]) => `Did you mean ${names.join(' or ')}?`,
  rowCount: 'the number of rows',
  textParameters: '(column,text)',
  join: (from: string, to: string) => `from ${from} to ${to}`,
  joinedBy: (lookup: string) => `joined by ${lookup}`,
  oneRow: (lookup: string, table: string) => `${lookup} · one ${table}`,
  manyRows: (table: string) => `many ${table}`,

  /** What a query was taken out of. */
  heldBy: {
    code: 'The query was read from a string in code.',
    curl: 'The query was read from a curl command. Its headers are not sent.',
    flow: "The query was read from a flow's action.",
    liquid:
      "The query was read from a Liquid block. It runs with your privileges, not with a portal's table permissions.",
    report: "The query was read from a report's data set. The report's own filters and prefilters are not applied.",
    document: 'The query was read from the XML around it.',
    requests: 'The query was read from a captured request.',
  },
  portal: "This is a portal's URL. It runs with your privileges, not with the portal's table permissions.",
  credential:
    'This text holds a token or a cookie. It is never sent, but is stored with the draft and the history, and Copy link includes it. Format removes it.',
  otherOrg: (address: string) => `This URL is for ${address}. It runs on this org instead.`,
  decoded: 'The URL is read as percent-encoded. To send a % itself, write %25.',
  headers: 'The pasted headers are not sent.',
  fileTooLarge: 'The file is larger than 1 MB, which is too large for a query.',
  fileNotText:
    'The file is not text in UTF-8, UTF-16 or Windows-1252. Open a .xml, .sql or .txt file that holds a query.',
  fileEncodingUnknown: (name: string) =>
    `The file declares the encoding ${name}, which cannot be read. Save it as UTF-8.`,
  fileNotAsDeclared: (name: string) => `The file declares the encoding ${name}, and is not text in that encoding.`,
  fileEmpty: 'The file is empty.',

  /** Why a paging cookie would lose rows. */
  againstCookie: {
    linkOrder: 'it sorts by a linked table',
    aggregate: 'it is an aggregate',
    joinsMany: 'it joins several rows to one',
    distinctJoin: 'it returns distinct rows of several tables',
    ties: 'its distinct values can tie when sorted',
  },

  view: {
    aggregate: 'A view lists records, so it cannot hold an aggregate.',
    rowAggregate: 'A view shows only columns, so it cannot count children with rowaggregate.',
    quickFind:
      'A personal view has no search text to put in place of {0}. Fill it in, or remove the quick-find filter.',
    farLink: (table: string, link: string) =>
      `A view can show only columns of ${table}, and of the rows that its own lookups point to. The link to ${link} is not a plain join on one of those lookups. Remove its attributes, or start the query from ${link}.`,
    distinct: 'With the key, distinct no longer merges records that have the same values.',
    top: (top: string) => `top="${top}" was removed, so the view lists every row that matches.`,
    paging: (names: readonly string[]) => `The app pages a view by itself, so this was removed: ${names.join(', ')}.`,
    onlyFilters: (link: string) => `The link to ${link} only filters, so its attributes were removed.`,
    linkAlias: (link: string, alias: string) =>
      `The link to ${link} was given the alias ${alias}, by which the layout names its columns.`,
    named: (table: string, names: readonly string[]) =>
      `A view names its columns, so in place of all of ${table} it has ${names.join(', ')}.`,
    needed: (name: string) => `${name} was added, which the app needs to open a row.`,
    columnAlias: (alias: string, name: string) =>
      `The alias ${alias} was removed, since the app knows the column only as ${name}.`,
  },
};
