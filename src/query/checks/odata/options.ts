/** Problems with a URL's options as a whole, and the edits that add and remove one. */
import type { Edit, Fix, Problem } from '../../model/problem';
import { QUERY_OPTIONS } from '../../text/vocabulary';
import type { Word } from '../../text/xml-tokens';
import type { Span } from '../../model/tree';
import type { RequestUrl, UrlParameter } from '../../model/url';
import { at, change, edit, error, fix, misspelt, shorten } from '../report';
import { closestWords } from '../spelling';

const UNSUPPORTED: ReadonlyMap<string, string> = new Map([
  ['$skip', 'Dataverse does not support $skip. It pages by next links, which Load all follows.'],
  ['$search', 'Dataverse does not support $search. Filter with contains(column,text).'],
  ['$format', 'Dataverse does not support $format. It always answers in JSON.'],
  ['$compute', 'Dataverse does not support $compute.'],
  ['$levels', 'Dataverse does not support $levels. Nest one $expand in another.'],
]);

export function nameSpan({ name, nameAt = 0 }: UrlParameter): Span {
  return { from: nameAt, to: nameAt + name.length };
}

export function valueSpan({ value, valueAt = 0 }: UrlParameter): Span {
  return { from: valueAt, to: valueAt + value.length };
}

export function addOption({ path, pathAt = 0, parameters: [first] }: RequestUrl, text: string, option: string): Edit {
  if (first) return edit(at(nameSpan(first).from), `${option}&`);
  const from = pathAt + path.length;
  return edit({ from, to: from + Number(text[from] === '?') }, `?${option}`);
}

/** It takes one separator along: the one after it if it can, so that the `?` stays. */
export function removeOption({ parameters }: RequestUrl, option: UrlParameter): Edit {
  const next = parameters[parameters.indexOf(option) + 1];
  const { from } = nameSpan(option);
  return edit(next ? { from, to: nameSpan(next).from } : { from: from - 1, to: valueSpan(option).to }, '');
}

/** `whole` is the option with its value and a separator. */
export function unknownOption(name: Word, whole: Span, isNested: boolean): Problem {
  const remove = change(whole, '', `Remove ${shorten(name.text)}`);
  const unsupported = UNSUPPORTED.get(name.text.toLowerCase().replace(/^\$?/, '$'));
  if (unsupported) return error(name, unsupported, remove);
  if (isNested && /^\$(?:count|apply)$/.test(name.text)) {
    return error(name, `${name.text} is not supported inside $expand.`, remove);
  }
  const names = closestWords(name.text, Object.keys(QUERY_OPTIONS));
  const problem = misspelt(name, `Dataverse refuses the unknown option '${shorten(name.text)}'.`, names);
  return names.length ? problem : { ...problem, fixes: [remove] };
}

export function repeatedOption(url: RequestUrl, first: UrlParameter, second: UrlParameter): Problem {
  const { name, value } = second;
  const remove = removeOption(url, second);
  const merge = (insert: string): Fix => fix(`Merge them into one ${name}`, edit(valueSpan(first), insert), remove);
  let mend = fix(`Remove this ${shorten(name)}`, remove);
  if (name === '$filter') mend = merge(`(${first.value}) and (${value})`);
  if (/^\$(?:select|expand|orderby)$/.test(name)) mend = merge(`${first.value},${value}`);
  return error(nameSpan(second), `${shorten(name)} may be given only once.`, mend);
}
