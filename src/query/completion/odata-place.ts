/** Works out where in an OData option the cursor is, from the tokens before it. */
import type { Token } from '../languages/odata/tokens';
import { MAX_DEPTH } from '../model/problem';

/** Navigation properties that lead from the query's own table to another. */
export type Route = readonly string[];

/** What is being written inside the innermost open parenthesis. */
export interface Place {
  /** An option's name, or `options`, `lambda`, `call`, `groupby`, `groups` or `aggregate`. */
  readonly clause: string;
  readonly route: Route;
  readonly variables: ReadonlyMap<string, Route>;
  /** The clause's tokens so far. What stood in closed parentheses is left out. */
  readonly tokens: Token[];
  /** For `call` and `lambda`: the path before the parenthesis. */
  readonly callee: readonly string[];
  /** Inside `$expand`'s parentheses: the options that are there already. */
  readonly siblings?: readonly string[];
}

export function placeAfter(option: string, tokens: readonly Token[]): Place | undefined {
  const outer: Place[] = [];
  let place: Place = { clause: option, route: [], variables: new Map(), tokens: [], callee: [] };
  for (const token of tokens) {
    const last = place.tokens[place.tokens.length - 1]?.text ?? '';
    if (token.text === '(') {
      if (outer.push(place) > MAX_DEPTH) return undefined;
      place = open(place);
    } else if (token.text === '=' && place.clause === 'options') {
      place = { ...place, clause: last, tokens: [] };
    } else if (token.text === ';' && place.siblings) {
      place = { ...place, clause: 'options', tokens: [], siblings: [...new Set([...place.siblings, place.clause])] };
    } else if (token.text === ':' && place.clause === 'lambda') {
      const variables = new Map([...place.variables, [last, routeOf(place, place.callee.slice(0, -1))]]);
      place = { ...place, clause: '$filter', tokens: [], variables };
    } else {
      if (token.text === ')') place = outer.pop() ?? place;
      place.tokens.push(token);
    }
  }
  return place;
}

function open(place: Place): Place {
  const { path } = splitPath(place.tokens);
  const callee = /^(?:and|or|not)$/.test(path[0] ?? '') ? [] : path;
  const name = callee[callee.length - 1];
  const inner = { ...place, tokens: [], callee, siblings: undefined };
  if (place.clause === '$expand') return { ...inner, clause: 'options', route: routeOf(place, callee), siblings: [] };
  if (place.clause !== '$filter') return { ...inner, clause: name === 'filter' ? '$filter' : (name ?? 'groups') };
  if (!name) return inner;
  return { ...inner, clause: name === 'any' || name === 'all' ? 'lambda' : 'call' };
}

/** Takes `a/b` or `a/b/` off the end of some tokens. */
export function splitPath(tokens: readonly Token[]): { path: string[]; before: readonly Token[] } {
  const path: string[] = [];
  let end = tokens.length;
  for (let last = end - (tokens[end - 1]?.text === '/' ? 2 : 1); tokens[last]?.kind === 'name'; last -= 2) {
    path.push(tokens[last]?.text ?? '');
    end = last;
    if (tokens[last - 1]?.text !== '/') break;
  }
  return { path: path.reverse(), before: tokens.slice(0, end) };
}

export function routeOf({ route, variables }: Place, path: readonly string[]): Route {
  const variable = variables.get(path[0] ?? '');
  return variable ? [...variable, ...path.slice(1)] : [...route, ...path];
}
