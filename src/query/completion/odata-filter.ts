/** What can come next in a `$filter`. */
import { isCollection } from '../checks/catalog';
import { propertyName } from '../model/metadata';
import {
  CONDITION_OPERATORS,
  isComparisonOperator,
  odataFunctionName,
  odataOperator,
  OPERATORS,
  valueParameters,
  type ConditionOperator,
} from '../model/operators';
import { COMPARISONS, kindOf, suits } from '../text/vocabulary';
import {
  choiceCandidates,
  columnCandidates,
  CURSOR,
  logicalNameOf,
  without,
  words,
  type Candidate,
} from './candidates';
import { navigationCandidates, type Navigator } from './odata-names';
import { routeOf, splitPath, type Place } from './odata-place';

const CONNECTIVES = words('keyword', ['and', 'or'], ` ${CURSOR}`);

/** Whether a whole condition stands before the cursor. */
export function endsCondition({ tokens }: Place): boolean {
  const last = tokens[tokens.length - 1];
  if (!last || last.text === '/' || isComparisonOperator(last.text)) return false;
  const before = last.kind === 'name' ? splitPath(tokens).before : tokens.slice(0, -1);
  return last.text === ')' || isComparisonOperator(before[before.length - 1]?.text ?? '');
}

export async function inFilter(place: Place, navigator: Navigator): Promise<Candidate[]> {
  const { tokens, variables } = place;
  const last = tokens[tokens.length - 1]?.text ?? '';
  if (last === '/') return afterSlash(place, navigator);
  if (isComparisonOperator(last)) return comparedWith(place, navigator);
  if (endsCondition(place)) return CONNECTIVES;
  if (!/^(?:and|or|not|)$/.test(last)) return words('keyword', COMPARISONS, ` ${CURSOR}`);
  const table = await navigator.table(place.route);
  return [
    ...(await variableCandidates(place, navigator)),
    ...columnCandidates(table, propertyName),
    ...navigationCandidates(table, '/'),
    ...CONDITION_OPERATORS.flatMap(functionCandidate),
    ...words('keyword', ['not'], ` ${CURSOR}`),
  ].filter(({ label, kind }) => kind === 'keyword' || !variables.has(label));
}

/** Inside a lambda its variable comes first, alone and with each of its columns. */
async function variableCandidates({ variables }: Place, navigator: Navigator): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const [name, route] of variables) {
    const table = await navigator.table(route);
    const columns = columnCandidates(table, (column) => `${name}/${propertyName(column)}`);
    candidates.push(
      { label: name, kind: 'keyword', detail: table?.logicalName, insert: `${name}/${CURSOR}`, boost: 9 },
      ...columns.map((each) => ({ ...each, alsoNamed: each.label.slice(name.length + 1), boost: 4 })),
    );
  }
  return candidates;
}

async function afterSlash(place: Place, navigator: Navigator): Promise<Candidate[]> {
  const { path } = splitPath(place.tokens);
  const route = routeOf(place, path);
  const isVariable = path.length === 1 && place.variables.has(path[0] ?? '');
  if (!isVariable && (await navigator.endsInCollection(route))) {
    const variable = ['x', 'y', 'z'].find((name) => !place.variables.has(name)) ?? `x${place.variables.size}`;
    const lambdas = { any: 'at least one row matches', all: 'every row matches' };
    return words('function', lambdas, `(${variable}:${variable}/${CURSOR})`);
  }
  const table = await navigator.table(route);
  const mayCall = table && place.clause === '$filter';
  return [
    ...columnCandidates(table, propertyName),
    // The service has no lambdas behind a lookup.
    ...navigationCandidates(table, '/', (each) => !isCollection(each) || (isVariable && place.clause === '$filter')),
    ...(mayCall ? CONDITION_OPERATORS.filter((each) => OPERATORS[each].queryFunction).flatMap(functionCandidate) : []),
  ];
}

async function comparedWith(place: Place, navigator: Navigator): Promise<Candidate[]> {
  const route = routeOf(place, splitPath(place.tokens.slice(0, -1)).path);
  const target = await navigator.column(route);
  const kind = kindOf(target?.column);
  const spell = (value: number): string =>
    kind === 'boolean' ? String(value === 1) : kind === 'multiSelect' ? `'${value}'` : String(value);
  // Two columns can be compared only within one row.
  const row = route.length === place.route.length + 1 && kind !== 'choice' && kind !== 'boolean' ? target : undefined;
  return [
    ...(await choiceCandidates(target, navigator.metadata, spell)),
    { label: 'null', kind: 'keyword', boost: 4 },
    ...columnCandidates(row?.table, propertyName, (other) => other !== row?.column && other.type === row?.column.type),
  ];
}

function functionCandidate(operator: ConditionOperator): Candidate[] {
  const label = odataFunctionName(operator);
  if (!label) return [];
  const { stringFunction, values } = OPERATORS[operator];
  if (stringFunction)
    return [{ label, kind: 'function', detail: '(column,text)', insert: `${label}(${CURSOR},'')`, boost: 1 }];
  const blank =
    values === 'list' ? "['']" : values === 'range' ? "['','']" : /date|guid|text/.test(values) ? "''" : '1';
  const parameters = valueParameters(values);
  const insert = `${label}(PropertyName='${CURSOR}'${parameters.map((name) => `,${name}=${blank}`).join('')})`;
  return [{ label, kind: 'function', detail: `(${['PropertyName', ...parameters].join(',')})`, insert }];
}

/** In a function's parentheses. `isQuoted`: the cursor is inside quotes already. */
export async function inCall(place: Place, navigator: Navigator, isQuoted: boolean): Promise<Candidate[]> {
  const { callee, tokens } = place;
  const operator = odataOperator(callee[callee.length - 1] ?? '');
  if (!operator) return [];
  const { stringFunction, appliesTo, values } = OPERATORS[operator];
  const texts = tokens.map(({ text }) => text);
  const last = texts[texts.length - 1];
  if (stringFunction) return isQuoted ? [] : textColumns(place, navigator);

  const route = routeOf(place, callee.slice(0, -1));
  const quoted = (candidates: Candidate[]): Candidate[] =>
    isQuoted ? candidates : candidates.map((each) => ({ ...each, insert: `'${each.label}'` }));
  if (last === '=' && texts[texts.length - 2] === 'PropertyName') {
    return quoted(columnCandidates(await navigator.table(route), logicalNameOf, (column) => suits(appliesTo, column)));
  }
  if (texts.lastIndexOf('[') > texts.lastIndexOf(']')) {
    const unquoted = texts.map((text) => text.replace(/['"]/g, ''));
    const target = await navigator.column([...route, unquoted[texts.indexOf('PropertyName') + 2] ?? '']);
    return last === '[' || last === ','
      ? quoted(without(await choiceCandidates(target, navigator.metadata), unquoted))
      : [];
  }
  if (isQuoted || (last && last !== ',')) return [];
  return without(words('attribute', ['PropertyName', ...valueParameters(values)], `=${CURSOR}`), texts);
}

async function textColumns(place: Place, navigator: Navigator): Promise<Candidate[]> {
  const { path, before } = splitPath(place.tokens);
  if (before.length || (path.length && place.tokens[place.tokens.length - 1]?.text !== '/')) return [];
  const table = await navigator.table(routeOf(place, path));
  return [
    ...(path.length ? [] : await variableCandidates(place, navigator)),
    ...columnCandidates(table, propertyName, (column) => suits('text', column)),
    ...navigationCandidates(table, '/', (each) => !isCollection(each)),
  ];
}
