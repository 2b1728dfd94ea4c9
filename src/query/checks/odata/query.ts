/** Checks what a parsed OData query asks for. */
import { MAX_CONDITIONS, MAX_JOINS, MAX_PAGE_SIZE } from '../../model/limits';
import type { MetadataSource, TableMetadata } from '../../model/metadata';
import { tokenizeOData } from '../../languages/odata/tokens';
import type { Problem } from '../../model/problem';
import type { PlainUrl } from '../../paste/unwrap';
import { kindOf } from '../../text/vocabulary';
import type { Apply, Expand, ODataQuery, ODataSelection } from '../../model/tree';
import type { RequestUrl } from '../../model/url';
import { isCollection } from '../catalog';
import { ALL_COLUMNS, TOO_MANY_CONDITIONS, TOO_MANY_JOINS, TOO_MANY_ROWS } from '../limits';
import { at, change, edit, error, fix, hint, warning, type Findings } from '../report';
import { GUID } from '../values';
import { checkFilter, columnOf, countConditions, spanOf } from './filter';
import { isCast, navigationOf, type Scope } from './names';
import { addOption, nameSpan, removeOption, valueSpan } from './options';
import { checkPartyLists, isPartyList } from './party-lists';
import { checkPath } from './path';

export async function* checkMeaning(query: ODataQuery, request: PlainUrl, metadata: MetadataSource): Findings {
  const { text } = request.excerpt;
  const table = yield* checkPath({ text, metadata }, query.path);
  const scope: Scope = { text, metadata, table };
  const aliases = query.apply?.columns.map(({ alias }) => alias);
  if (query.apply) yield* checkApply(scope, query.apply);
  yield* checkSelection(
    { ...scope, aliases },
    query,
    query.expands.some(({ expands }) => expands.length > 0),
  );
  yield* checkOptions(query, request.url);
  yield* checkAliases(request.url);
  yield* checkWhatIsReturned(query, request, table);
}

function* checkOptions(query: ODataQuery, url: RequestUrl): Generator<Problem> {
  const countExpands = ({ expands }: ODataSelection): number =>
    expands.reduce((sum, each) => sum + countExpands(each), expands.length);
  for (const option of url.parameters) {
    const { name, value } = option;
    const span = nameSpan(option);
    if (!url.path) {
      yield error(span, 'A query starts with its entity set, as in accounts?$select=name.');
      return;
    }
    if (name === '$filter' && countConditions(query.filter) > MAX_CONDITIONS) yield error(span, TOO_MANY_CONDITIONS);
    if (name === '$expand' && countExpands(query) > MAX_JOINS) yield error(span, TOO_MANY_JOINS);
    if (name === '$top' && (query.top ?? 0) > MAX_PAGE_SIZE) {
      yield warning(valueSpan(option), TOO_MANY_ROWS, fix('Remove $top', removeOption(url, option)));
    }
    if (name === 'savedQuery' || name === 'userQuery') {
      const guid = GUID.exec(value.replace(/['"]/g, ''))?.[1];
      const fixes = guid ? [change(valueSpan(option), guid, 'Write the GUID bare')] : [];
      if (guid !== value) yield error(valueSpan(option), `${name} takes a view's GUID, written bare.`, ...fixes);
    }
  }
}

function* checkAliases({ parameters }: RequestUrl): Generator<Problem> {
  const defined = new Set(parameters.map(({ name }) => name));
  for (const { name, value, valueAt } of parameters) {
    if (!/^\$(?:filter|orderby|expand|apply)$/.test(name)) continue;
    for (const alias of tokenizeOData(value, valueAt).filter(({ kind }) => kind === 'alias')) {
      if (name === '$expand') yield warning(alias, 'Aliases do not work inside $expand. Write the value here.');
      else if (!defined.has(alias.text)) yield warning(alias, `No &${alias.text}=… defines this, so it is null.`);
    }
  }
}

function* checkWhatIsReturned(query: ODataQuery, request: PlainUrl, table?: TableMetadata): Generator<Problem> {
  const { url, excerpt } = request;
  const has = (names: RegExp): boolean => url.parameters.some(({ name }) => names.test(name));
  const last = query.path[query.path.length - 1];
  if (!last) return;
  const span = spanOf(last);
  if (last.name === '$count') {
    if (!has(/^\$filter$/)) return;
    const option = has(/^\$count$/) ? [] : [addOption(url, excerpt.text, '$count=true')];
    const mend = fix('Use $count=true', edit({ from: span.from - 1, to: span.to }, ''), ...option);
    yield warning(span, 'Dataverse cannot filter /$count.', mend);
  } else if (table && !has(/^\$(?:select|apply)$|Query$|^sql$|^fetchXml$/)) {
    const option = `$select=${nameColumn(table)}`;
    yield hint(span, `There is no $select. ${ALL_COLUMNS}`, fix(`Add ${option}`, addOption(url, excerpt.text, option)));
  }
}

function nameColumn({ primaryNameAttribute, primaryIdAttribute }: TableMetadata): string {
  return primaryNameAttribute ?? primaryIdAttribute;
}

async function* checkSelection(scope: Scope, selection: ODataSelection, isNested: boolean): Findings {
  if (scope.table) yield* checkPartyLists(scope.table, selection, 'navigation' in selection ? ';' : '&');
  for (const { column } of selection.columns.filter((each) => !isPartyList(scope.table, each))) {
    const [lookup] = column.path;
    if (!lookup) yield* columnOf(scope, column);
    else if (scope.table && !scope.aliases) {
      yield error(spanOf(column), `Read a related column with $expand=${lookup}($select=${column.name}).`);
    }
  }
  yield* checkFilter(scope, selection.filter);
  for (const { column } of selection.orders) {
    const span = spanOf(column);
    if (scope.aliases?.includes(column.name)) yield error(span, 'OData cannot sort by an aggregate. FetchXML can.');
    else if (column.path.length) yield warning(span, 'OData cannot sort by a related column. FetchXML can.');
    else yield* columnOf(scope, column);
  }
  for (const expand of selection.expands) yield* checkExpand(scope, expand, isNested);
}

/** `isNested`: the query has an `$expand` inside another, anywhere. */
async function* checkExpand(scope: Scope, expand: Expand, isNested: boolean): Findings {
  const { text, metadata } = scope;
  const [name = '', cast] = expand.navigation.split('/');
  const span = spanOf(expand);
  const word = { text: name, from: span.from, to: span.from + name.length };
  const navigation = scope.table && (yield* navigationOf(scope, scope.table, word));
  const table = navigation && !cast ? await metadata.table(navigation.target) : undefined;
  if (navigation && (expand.top !== undefined || expand.orders.length) && (isNested || !isCollection(navigation))) {
    yield error(span, '$top and $orderby work only on a collection, and only where no $expand is inside another.');
  }
  if (navigation && cast && !isCast(cast)) {
    yield error(span, 'Columns of a related row go in parentheses.', change(span, `${name}($select=${cast})`));
  }
  if (navigation && expand.ref && isCollection(navigation)) yield error(span, 'Only a lookup can be expanded by $ref.');
  if (table && !expand.ref && !expand.columns.length && !expand.allColumns) {
    const option = `$select=${nameColumn(table)}`;
    const open = /^\s*\(\s*(\)?)/.exec(text.slice(span.to));
    const insert = open ? option + (open[1] ? '' : ';') : `(${option})`;
    const place = at(open ? text.indexOf('(', span.to) + 1 : span.to);
    yield hint(span, `There is no $select. ${ALL_COLUMNS}`, change(place, insert, `Add ${option}`));
  }
  yield* checkSelection({ text, metadata, table }, expand, isNested);
}

async function* checkApply(scope: Scope, { filter, columns }: Apply): Findings {
  yield* checkFilter(scope, filter);
  for (const selected of columns) {
    const { column, aggregate, groupBy } = selected;
    const kind = kindOf((yield* columnOf(scope, column))?.column);
    const span = spanOf(selected);
    if (groupBy && kind === 'date') yield error(span, 'OData cannot group by a date. FetchXML can, with dategrouping.');
    if (selected.distinct) yield error(span, 'OData cannot count distinct values. FetchXML can, with countcolumn.');
    if ((aggregate === 'sum' || aggregate === 'avg') && kind && kind !== 'number') {
      yield error(span, `${column.name} is not a number.`);
    }
  }
}
