/** Completion in a URL: its path, its options' names, and their values. */
import { isCollection } from '../checks/catalog';
import { propertyName, tableOfEntitySet, type MetadataSource } from '../model/metadata';
import { tokenizeOData, type Token } from '../languages/odata/tokens';
import { kindOf, QUERY_OPTIONS } from '../text/vocabulary';
import type { RequestUrl } from '../model/url';
import { columnCandidates, CURSOR, tableCandidates, without, words, type Candidate, type Offer } from './candidates';
import { endsCondition, inCall, inFilter } from './odata-filter';
import { navigationCandidates, Navigator } from './odata-names';
import { placeAfter, routeOf, splitPath, type Place } from './odata-place';

const OPTIONS = words('option', QUERY_OPTIONS, `=${CURSOR}`);
const AGGREGATE: Candidate = { label: 'aggregate', kind: 'function', insert: `aggregate(${CURSOR})` };
const STEPS: readonly Candidate[] = [
  AGGREGATE,
  { label: 'groupby', kind: 'function', insert: `groupby((${CURSOR}))` },
  { label: 'filter', kind: 'function', insert: `filter(${CURSOR})` },
];

/** There is a word at `cursor`: the caller sees to that. */
export async function completeOData(
  url: RequestUrl,
  cursor: number,
  metadata: MetadataSource,
): Promise<Offer | undefined> {
  const option = url.parameters.filter(({ nameAt = 0 }) => nameAt <= cursor).pop();
  const path = tokenizeOData(url.path, url.pathAt);
  if (!option) return inPath(path, cursor, metadata);
  const { name, nameAt = 0, value, valueAt } = option;
  if (cursor <= nameAt + name.length) {
    const others = url.parameters.filter((each) => each !== option).map((each) => each.name);
    const candidates = value ? words('option', QUERY_OPTIONS) : OPTIONS;
    return { from: nameAt, to: nameAt + name.length, candidates: without(candidates, others) };
  }

  const tokens = tokenizeOData(value, valueAt);
  const index = tokens.findIndex(({ to }) => cursor < to);
  const word = tokens[index];
  const place = word && placeAfter(name, tokens.slice(0, index));
  if (!place || word.from > cursor) return undefined;
  if (word.kind === 'alias') {
    const aliases = url.parameters.filter((each) => each.name.startsWith('@'));
    return { ...word, candidates: aliases.map((each) => ({ label: each.name, kind: 'value', detail: each.value })) };
  }
  const navigator = await navigatorOf(path, metadata);
  if (/^['"]/.test(word.text)) {
    const from = word.from + 1;
    const to = from + (/^\w*/.exec(word.text.slice(1))?.[0].length ?? 0);
    const candidates = place.clause === 'call' && cursor >= from ? await inCall(place, navigator, true) : [];
    const close = word.kind === 'unterminated' ? word.text.charAt(0) : '';
    return { from, to, candidates: candidates.map((each) => ({ ...each, insert: each.label + close })) };
  }
  const last = place.tokens[place.tokens.length - 1];
  // Straight after a quote or a parenthesis, a word would stick to it.
  if (last?.to === word.from && !/^[,/=[]$/.test(last.text)) return undefined;
  const isOptional =
    place.clause === '$filter'
      ? endsCondition(place)
      : place.clause === 'options' || (place.clause === '$orderby' && last?.kind === 'name');
  const others = tokens.filter((token) => token !== word && !place.siblings && !value.includes('('));
  return { ...word, candidates: await inClause(place, navigator, [...place.tokens, ...others]), isOptional };
}

/** The names of a path's segments, without their keys. */
function segmentsOf(path: readonly Token[]): string[] {
  return path
    .filter(({ kind }, index) => kind === 'name' && (path[index - 1]?.text ?? '/') === '/')
    .map(({ text }) => text);
}

async function navigatorOf(path: readonly Token[], metadata: MetadataSource): Promise<Navigator> {
  const [set = '', ...route] = segmentsOf(path).filter((name) => name !== '$count');
  const root = new Navigator(await tableOfEntitySet(metadata, set), metadata);
  return new Navigator(await root.table(route), metadata);
}

async function inPath(path: readonly Token[], cursor: number, metadata: MetadataSource): Promise<Offer | undefined> {
  const index = path.findIndex(({ to }) => cursor < to);
  const word = path[index];
  if (!word) return undefined;
  if (index === 0) return { ...word, candidates: await tableCandidates(metadata, 'entitySetName') };
  if (path[index - 1]?.text !== '/') return undefined;
  const before = path.slice(0, index);
  const [set = '', ...route] = segmentsOf(before);
  const navigator = new Navigator(await tableOfEntitySet(metadata, set), metadata);
  const isOneRow = path[index - 2]?.text === ')' || (await navigator.endsInCollection(route)) === false;
  const candidates = isOneRow
    ? navigationCandidates(await navigator.table(route), '')
    : words('option', { $count: 'the number of rows' });
  return { ...word, candidates };
}

/** `listed` are the tokens of the list that the cursor is in, which are not offered again. */
async function inClause(place: Place, navigator: Navigator, listed: readonly Token[]): Promise<readonly Candidate[]> {
  const { clause, route, tokens, siblings = [] } = place;
  const last = tokens[tokens.length - 1]?.text;
  const startsItem = last === undefined || last === ',';
  const table = await navigator.table(route);
  const unlisted = (candidates: Candidate[]): Candidate[] =>
    without(
      startsItem ? candidates : [],
      listed.map(({ text }) => text),
    );
  switch (clause) {
    case 'options': {
      const isLookup = (await navigator.endsInCollection(route)) === false;
      const allowed = isLookup ? /^\$(?:select|expand)$/ : /^\$(?:select|expand|filter|orderby|top)$/;
      return last ? [] : without(OPTIONS, siblings).filter(({ label }) => allowed.test(label));
    }
    case '$select':
      return unlisted(columnCandidates(table, propertyName));
    case '$expand':
      return unlisted(navigationCandidates(table, ''));
    case '$orderby':
      if (startsItem) return unlisted(columnCandidates(table, propertyName));
      return last === 'asc' || last === 'desc' ? [] : words('keyword', { asc: 'ascending', desc: 'descending' });
    case '$count':
      return last ? [] : words('keyword', ['true', 'false']);
    case '$filter':
      return inFilter(place, navigator);
    case 'call':
      return inCall(place, navigator, false);
    default:
      return inApply(place, navigator);
  }
}

async function inApply(place: Place, navigator: Navigator): Promise<readonly Candidate[]> {
  const { clause, tokens } = place;
  const texts = tokens.map(({ text }) => text);
  const item = texts.slice(texts.lastIndexOf(',') + 1);
  const last = item[item.length - 1];
  if (clause === '$apply') return !last || last === '/' ? STEPS : [];
  if (clause === 'groupby') return !last && texts.length ? [AGGREGATE] : [];
  if (clause !== 'groups' && clause !== 'aggregate') return [];
  const isGroup = clause === 'groups';
  if (!last || last === '/') {
    const table = await navigator.table(routeOf(place, last ? splitPath(tokens).path : []));
    return [
      ...columnCandidates(table, propertyName, (column) => !isGroup || kindOf(column) !== 'date'),
      ...navigationCandidates(table, '/', (each) => !isCollection(each)),
      ...(isGroup || last ? [] : words('keyword', { $count: 'the number of rows' }, ' as count')),
    ];
  }
  if (isGroup || item.includes('as')) return [];
  if (last === 'with') return words('keyword', ['sum', 'average', 'min', 'max'], ' as ');
  return item.includes('with') || last === '$count'
    ? words('keyword', ['as'], ' ')
    : words('keyword', ['with'], ` ${CURSOR}`);
}
