/** The sample's guide. A section or a step can have only an id that is a key here. */

export const sections = {
  data: 'Sample data',
  select: 'Selecting columns',
  functions: 'Query functions',
  operators: 'Operators',
  precedence: 'Precedence',
  ordering: 'Ordering',
  aliases: 'Parameter aliases',
  limiting: 'Limiting results',
  expanding: 'Expanding results',
  fetchxml: 'FetchXML queries',
  predefined: 'Predefined queries',
  'more-filters': 'More filters',
  joining: 'More joins',
  cookies: 'Paging cookies',
  aggregating: 'Counts and totals',
};

/** In an explanation, backticks mark code. */
export const steps = {
  create: {
    title: 'Create the records with one deep insert',
    explanation:
      'A POST can nest related rows under navigation properties, and the org then creates all of them or none. This one makes an account, its primary contact, nine more contacts, and three tasks for each. The response names only the account, so the other ids are read back with `$expand`.',
  },
  select: {
    title: 'Select columns, raw and formatted',
    explanation:
      "Name the columns that you need in `$select`: without it the org reads and sends every one. Values come raw, so money is a bare number. Ask for the `FormattedValue` annotation in the `Prefer` header, and each also comes as the app would show it, in the user's language and currency.",
  },
  contains: {
    title: 'Standard functions: contains',
    explanation:
      "Of OData's own functions, Dataverse takes three: `contains`, `startswith` and `endswith`. They ignore case. `contains` can use no index, so it scans the table, and a large org may throttle it: prefer `startswith` where it will do.",
  },
  'last-x-hours': {
    title: 'Dataverse functions: LastXHours',
    explanation:
      "Dataverse adds dozens of functions of its own, for relative dates, the current user and hierarchies. Write the whole name, with its namespace, and name each parameter. The column goes in as text, in `PropertyName`. The hour is reckoned by the org's clock, not the browser's.",
  },
  operators: {
    title: 'Compare and combine',
    explanation:
      'Comparisons are words: `eq`, `ne`, `gt`, `ge`, `lt` and `le`. Join them with `and`, `or` and `not`. Text goes in single quotes, with any apostrophe doubled; numbers, dates and ids go bare. Money is compared by its raw value.',
  },
  precedence: {
    title: 'Group with parentheses',
    explanation:
      '`and` binds more tightly than `or`, as multiplication does than addition. Without its parentheses, this filter would mean "a senior sample contact, or any specialist above 55,000", and would let in Susanna Stubberod, a Senior Purchaser on 52,000. Try it in the workbench.',
  },
  orderby: {
    title: 'Sort by several columns',
    explanation:
      '`$orderby` takes a list of columns, each `asc` (the default) or `desc`. A later column only breaks ties: see the two Accounts Managers, where the higher income comes first. Without `$orderby` rows come by primary key, which merely tends to be the order of creation.',
  },
  aliases: {
    title: 'Name a value once',
    explanation:
      "An alias such as `@p1` stands for a value or a column in `$filter` and `$orderby`, and is defined as a parameter of its own. This is the previous query again. Mind the quotes: `@p1=fullname` is a column, `@p1='fullname'` is text, and an alias that is never defined is null.",
  },
  top: {
    title: 'Take the first rows with $top',
    explanation:
      '`$top` returns the first rows and drops the rest, with no link to a next page. Add `$orderby` when it matters which ones you get. Never send it together with a page size: the org heeds only one of the two.',
  },
  count: {
    title: 'Count the matches',
    explanation:
      '`$count=true` adds `@odata.count` to the response: the number of rows that match, however few are on the page. The org stops counting at 5,000, so read that figure as "5,000 or more".',
  },
  'page-1': {
    title: 'Ask for a page',
    explanation:
      'The page size is not in the URL: it is `odata.maxpagesize` in the `Prefer` header, and 5,000 if you name none. While rows remain, the response ends with `@odata.nextLink`. The count tells how many pages to expect.',
  },
  'page-2': {
    title: 'Follow the next link',
    explanation:
      'Request `@odata.nextLink` exactly as it came, with the same `Prefer` header. It is the same query plus a `$skiptoken`, which holds the key of the last row served, so the org carries on from there. Dataverse has no `$skip`, and no link back.',
  },
  'expand-single': {
    title: 'Expand a lookup',
    explanation:
      '`$expand` brings related rows along in the same response. A lookup is a single-valued navigation property, so it expands to one object, or to null. Give it a `$select` of its own, in parentheses, or every column comes.',
  },
  'expand-partner': {
    title: 'Expand from the other side',
    explanation:
      "Every relationship has a navigation property at each end. The partner of the account's `primarycontactid` is the contact's `account_primary_contact`. One person can be the primary contact of many accounts, so from this side the result is an array.",
  },
  'expand-collection': {
    title: 'Expand a collection',
    explanation:
      "A one-to-many relationship expands to an array, which can have its own `$filter`, `$orderby` and `$top`, separated by semicolons. These are the nine contacts whose company is the account. Yvonne McKay is not among them: she is only the account's primary contact.",
  },
  'expand-multiple': {
    title: 'Expand several at once',
    explanation:
      'Separate navigation properties with commas, up to 15 in a query. One request here does the work of four. The names are case-sensitive and follow no rule, as `Account_Tasks` shows, so take them from metadata.',
  },
  fetchxml: {
    title: 'Query in FetchXML',
    explanation:
      "FetchXML is Dataverse's own query language, and the one that views are stored in. `attribute`, `filter` and `order` do the work of `$select`, `$filter` and `$orderby`. The document is URL-encoded once, and sent as the `fetchXml` parameter of the table's entity set. Columns that are null are left out of the rows.",
  },
  'fetchxml-page-3': {
    title: 'Jump to a page',
    explanation:
      'FetchXML pays no heed to `odata.maxpagesize`. Its `count` is the page size, and `page` is the number of the page, from 1. Ten rows in fours leave two for page 3. Paging like this can jump, but it slows with depth and stops at 50,000 rows.',
  },
  'saved-query-lookup': {
    title: 'Find a system view',
    explanation:
      'System views are rows of `savedqueries`, and are run by id. Finding one by name is fragile, since names are translated and need not be unique. Where the name does not lead to it, the sample takes the id that "Active Accounts" has in every org.',
  },
  'saved-query': {
    title: 'Run a system view',
    explanation:
      "Pass the view's id as `savedQuery`, on the entity set of its table. The view brings its own columns, filter and order. It can also be applied to a related collection, which narrows it to those rows: the second request does that, to check the view on the sample's account alone.",
  },
  'user-query-create': {
    title: 'Create a personal view',
    explanation:
      'A personal view is a row of `userqueries`: a name, a table, a `querytype` and some FetchXML. Only its owner sees it, until it is shared. This one finds the sample managers who earn more than 55,000, by name.',
  },
  'user-query-lookup': {
    title: 'Find a personal view',
    explanation:
      'Personal views are found like any other rows. A name can match several, such as one that a colleague has shared, so keep the id of a view that you create. The next step does.',
  },
  'user-query': {
    title: 'Run a personal view',
    explanation:
      'The parameter is `userQuery` this time; the rest is as for a system view. The rows look like those of any FetchXML query, because that is what the org runs.',
  },
  in: {
    title: 'Match a list with In',
    explanation:
      "Dataverse does not take OData's `in` operator, but has a function for it. The values are a JSON array of strings, even for numbers and ids. It counts as one condition, where a chain of `or` would soon reach the limit of 500. Note too how a lookup is filtered: as `_name_value`, against a bare id.",
  },
  between: {
    title: 'Match a range with Between',
    explanation:
      '`Between` takes the two ends of a range, and includes both: the contacts on exactly 52,000 and 68,500 are in the result. It works on numbers and dates, and `NotBetween` is its opposite.',
  },
  any: {
    title: 'Filter on related rows with any',
    explanation:
      '`any` keeps a row if at least one row of a related collection passes a test. The name before the colon stands for that related row. Of the ten contacts, this keeps the one who is the primary contact of an active account. The accounts themselves are not returned: that is what `$expand` is for.',
  },
  all: {
    title: 'Filter on related rows with all',
    explanation:
      "`all` keeps a row only if every related row passes. All nine of the account's contacts earn more than 30,000, so the account comes back. Raise the bar to 35,000, and one contact below it is enough to drop the account.",
  },
  'expand-nested': {
    title: 'Nest one $expand in another',
    explanation:
      "An `$expand` can hold another, after a semicolon. This goes from a task to its contact, and on to that contact's account. Both lookups can point at several tables, so each navigation property names the table that is meant. A filter can follow a lookup too, with a slash.",
  },
  'link-entity': {
    title: 'Join with link-entity',
    explanation:
      '`link-entity` is a join: `from` is the column of the linked table, and `to` that of the table around it. Rows come flat, with linked columns named `alias.column`. The join is inner unless you say `link-type="outer"`, so Yvonne McKay, who has no company, drops out.',
  },
  'fetchxml-cookie': {
    title: 'Page with the cookie',
    explanation:
      'To read a large result, let the org carry on from the last row instead of counting from the first. Ask for the `fetchxmlpagingcookie` and `morerecords` annotations. While more records remain, take the cookie out of its annotation, URL-decode it twice, put it into `paging-cookie`, and add one to `page`.',
  },
  'bare-count': {
    title: 'Get a count alone',
    explanation:
      'End the path of a collection with `/$count`, and the response is a bare number, with no JSON and no rows. It stops at 5,000 too, and takes no `$filter`: to count matches, use `$count=true`.',
  },
  apply: {
    title: 'Aggregate with $apply',
    explanation:
      '`$apply` has the org do the arithmetic, and returns one row of results in place of the records. Each aggregate names a column, a method and an alias. It can read at most 50,000 rows, so filter first, or start from a related collection, as here.',
  },
  'fetchxml-groupby': {
    title: 'Group in FetchXML',
    explanation:
      'With `aggregate="true"`, every attribute needs an alias, and either groups the rows or is computed for each group. The results carry only those aliases, and no id. The two Accounts Managers become one row.',
  },
} satisfies Record<string, { title: string; explanation: string }>;
