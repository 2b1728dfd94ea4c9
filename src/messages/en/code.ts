/** The notes and refusals of "Copy as". */
export const code = {
  noEntitySet: 'The query names no entity set.',
  malformedXml: (cause: string): string => `The FetchXML is not well-formed: ${cause}`,
  noEntity: 'The FetchXML needs an <entity name="…"> inside <fetch>.',
  urlTooLong:
    'The URL of this query is over 32,768 characters, so it must be sent inside a $batch. Split it into smaller queries.',

  urlHasValues: "A URL has no variables, so it holds the parameters' values.",
  withoutValue: (names: readonly string[]): string =>
    `No value was given for ${names.join(', ')}, so the placeholder itself stands in its place.`,
  sendsFetchXml: "The code sends the statement's FetchXML, and gets the org's own columns and names.",
  forCurl: 'For sh, bash or zsh.',
  forPowerShell: 'For PowerShell 7.',
  forCSharp: 'For .NET 6 or later.',
  token: (variable: string): string => `Put an OAuth access token for the org in the environment variable ${variable}.`,
  oneFetchXmlPage: 'This reads one page. In the response, morerecords says that more rows follow.',
  oneODataPage: 'This reads one page. In the response, @odata.nextLink leads to the next.',

  expandNotPaged: 'An expanded collection has a next link of its own, which this code does not follow.',
  addedOrders: (names: readonly string[]): string =>
    `To keep pages from overlapping, the code also sorts by ${names.join(', ')}.`,
  pagesByNumber:
    'A paging cookie could lose rows of this query, so the code asks for pages by number. That reaches 50,000 rows.',
  firstPage: (page: number): string => `The code starts at page ${page}, by its number.`,
  xrmVersion: 'Xrm.WebApi came with version 9. Use fetch on this org.',
  xrmPath: (path: string): string =>
    `Xrm.WebApi reads a table, or one record by its id, and ${path} is neither. Use fetch.`,
  xrmUndocumented: (names: readonly string[]): string =>
    `Microsoft does not document ${names.join(' or ')} for Xrm.WebApi, which returns only rows.`,

  flowPath: (path: string): string => `"List rows" starts from a table, and ${path} is not the entity set of one.`,
  flowAggregate: '"List rows" does not support aggregates.',
  flowNoField: (name: string): string => `"List rows" has no field for ${name}.`,
  flowTable: (table: string): string =>
    `For the table, choose ${table} from the list, or enter its set name as a custom value.`,
  flowFetchXmlPaging: "The action's Pagination setting does not page FetchXML.",
  flowODataPaging: "For more than 5,000 rows, turn on Pagination in the action's settings.",
  flowVariables: 'Before the action, initialize each variable as a string.',
  flowCount: 'The action has no field for $count, so that is left out.',
  /** The fields of "List rows", as Power Automate labels them in this language. */
  flowTableLabel: 'Table name',
  flowVariableLabel: 'Variable',
  allFields: 'Copy all fields',
  flowParameterLabels: {
    $select: 'Select columns',
    $filter: 'Filter rows',
    $orderby: 'Sort By',
    $expand: 'Expand Query',
    $top: 'Row count',
    fetchXml: 'Fetch Xml Query',
  },
};
