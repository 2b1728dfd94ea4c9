/** FetchXML's own rules, for which no metadata is needed. */
import { ELEMENTS, isTrue } from '../../languages/fetchxml/elements';
import { MAX_CONDITIONS, MAX_JOINS, MAX_PAGE_SIZE } from '../../model/limits';
import type { Edit, Fix, Problem } from '../../model/problem';
import { fixedValues } from '../../text/vocabulary';
import { attributeOf, valueOf, type Outline, type OutlineElement } from '../../text/xml-outline';
import type { XmlAttribute } from '../../text/xml-tokens';
import { TOO_MANY_CONDITIONS, TOO_MANY_JOINS, TOO_MANY_ROWS } from '../limits';
import { at, changes, didYouMean, edit, error, fix, hint, misspelt, shorten, warning } from '../report';
import { closestWords } from '../spelling';
import { removeAttribute } from './syntax';

const REQUIRED: ReadonlyMap<string, readonly string[]> = new Map([
  ['entity', ['name']],
  ['link-entity', ['name']],
  ['attribute', ['name']],
  ['condition', ['attribute', 'operator']],
]);

export function* checkStructure(text: string, outline: Outline): Generator<Problem> {
  const named = (name: string): OutlineElement[] => outline.elements.filter((element) => element.name === name);
  let isSound = true;
  for (const element of outline.elements) {
    for (const problem of checkElement(text, element)) {
      isSound &&= problem.severity === 'hint';
      yield problem;
    }
  }
  const [fetch] = named('fetch');
  if (!fetch) return;
  const [condition, link] = [named('condition')[MAX_CONDITIONS], named('link-entity')[MAX_JOINS]];
  if (condition) yield error(condition.tag.name, TOO_MANY_CONDITIONS);
  if (link) yield error(link.tag.name, TOO_MANY_JOINS);
  yield* checkPaging(text, fetch);
  // A misspelt attribute would look like a missing one.
  if (isSound) yield* checkAggregates(fetch, named('attribute'), named('order'));
  yield* checkAliases(named('attribute'));
  yield* checkAliases(named('link-entity'));
}

export function isOn(element: OutlineElement | undefined, attribute: string): boolean {
  return isTrue(valueOf(element, attribute));
}

function addAttribute({ tag }: OutlineElement, name: string, value: string): Fix {
  const last = tag.attributes[tag.attributes.length - 1];
  const quote = last?.value?.open === "'" ? "'" : '"';
  const attribute = `${name}=${quote}${value}${quote}`;
  return fix(`Add ${attribute}`, edit(at((last ?? tag.name).to), ` ${attribute}`));
}

function* checkElement(text: string, element: OutlineElement): Generator<Problem> {
  const { name, tag, parent } = element;
  const definition = ELEMENTS.get(name);
  const allowed = parent ? ELEMENTS.get(parent.name)?.children : ['fetch'];
  if (name && allowed && !allowed.includes(name)) yield misplaced(element, allowed);
  if (!definition) return;
  const known = [...definition.attributes, ...(definition.cosmetic ?? [])];
  const isKnown = ({ name: { text } }: XmlAttribute): boolean => known.includes(text) || text.startsWith('xmlns');
  const unused = known.filter((each) => !attributeOf(element, each));
  for (const attribute of tag.attributes) {
    if (isKnown(attribute)) yield* checkFixedValue(element, attribute);
    else if (attribute.value) {
      const names = closestWords(attribute.name.text, unused);
      const problem = misspelt(attribute.name, `<${name}> has no attribute ${shorten(attribute.name.text)}.`, names);
      yield names.length ? problem : { ...problem, fixes: [removeAttribute(text, attribute)] };
    }
  }
  const missing = REQUIRED.get(name)?.find((each) => !valueOf(element, each));
  if (missing && tag.attributes.every(isKnown)) yield error(tag.name, `<${name}> needs its ${missing}.`);
}

function misplaced({ name, tag, parent, closedBy, to }: OutlineElement, allowed: readonly string[]): Problem {
  if (ELEMENTS.has(name)) {
    const wrapper = name === 'condition' ? 'filter' : 'fetch';
    const wraps = allowed.includes(wrapper) && ELEMENTS.get(wrapper)?.children.includes(name);
    const wrap = fix(`Put it in <${wrapper}>`, edit(at(tag.from), `<${wrapper}>`), edit(at(to), `</${wrapper}>`));
    const message = parent ? `<${name}> does not belong in <${parent.name}>.` : 'FetchXML starts with <fetch>.';
    return error(tag.name, message, ...(wraps ? [wrap] : []));
  }
  const names = closestWords(name, allowed);
  const rename = (right: string): Edit[] => [...new Set([tag, closedBy ?? tag])].map((each) => edit(each.name, right));
  const fixes = names.map((right) => fix(`Change to ${right}`, ...rename(right)));
  return error(tag.name, `FetchXML has no element <${shorten(name)}>.${didYouMean(names)}`, ...fixes);
}

function* checkFixedValue(element: OutlineElement, { name, value }: XmlAttribute): Generator<Problem> {
  const written = value?.text.trim().toLowerCase();
  if (!value || !written) return;
  const values = fixedValues(element, name.text);
  const isBit = values?.includes('true') && /^[01]$/.test(written);
  if (values && !isBit && !values.some((each) => each.toLowerCase() === written)) {
    yield misspelt(value, `Here ${name.text} is one of: ${values.join(', ')}.`, closestWords(written, values));
  } else if (name.text === 'link-type' && written.endsWith('all')) {
    const meaning = written === 'all' ? 'there are related rows, and none' : 'at least one related row';
    yield hint(value, `Despite its name, this means that ${meaning} passes the filter inside.`);
  } else if (/^(?:top|count|page|aggregatelimit)$/.test(name.text) && !/^\d+$/.test(written)) {
    yield error(value, `${name.text} takes a whole number.`);
  }
}

function* checkPaging(text: string, fetch: OutlineElement): Generator<Problem> {
  const pages = valueOf(fetch, 'page') ?? valueOf(fetch, 'count') ?? isOn(fetch, 'returntotalrecordcount');
  for (const attribute of fetch.tag.attributes) {
    const { name, value } = attribute;
    const remove = removeAttribute(text, attribute);

    if (name.text === 'top' && value?.text && pages) {
      yield error(attribute, 'top cannot go with page, count or returntotalrecordcount.', remove);
    } else if (/^(?:top|count)$/.test(name.text) && Number(value?.text) > MAX_PAGE_SIZE) {
      yield warning(attribute, TOO_MANY_ROWS, remove);
    }
  }
}

function* checkAggregates(
  fetch: OutlineElement,
  attributes: readonly OutlineElement[],
  orders: readonly OutlineElement[],
): Generator<Problem> {
  const aggregates = isOn(fetch, 'aggregate');
  for (const element of attributes) {
    const { name: span } = element.tag;
    const method = valueOf(element, 'aggregate');
    const takesPart = method !== undefined || isOn(element, 'groupby');
    if (takesPart && !aggregates) {
      const flag = attributeOf(fetch, 'aggregate')?.value;
      const mend = flag ? fix('Turn it on', edit(flag, 'true')) : addAttribute(fetch, 'aggregate', 'true');
      yield error(span, 'This needs aggregate="true" on <fetch>.', mend);
      return;
    }
    if (!aggregates) continue;
    if (!takesPart)
      yield error(span, 'Aggregate this column, or group by it.', addAttribute(element, 'groupby', 'true'));
    if (!attributeOf(element, 'alias')) {
      const alias = `${valueOf(element, 'name') ?? ''}_${method ?? 'group'}`;
      yield error(span, 'In an aggregate query every column needs an alias.', addAttribute(element, 'alias', alias));
    }
  }
  const aliases = attributes.flatMap((element) => valueOf(element, 'alias') ?? []);
  for (const order of aggregates ? orders : []) {
    const [alias, column] = [attributeOf(order, 'alias')?.value, attributeOf(order, 'attribute')];
    if (alias && !aliases.includes(alias.text)) {
      yield misspelt(alias, 'No column has this alias.', closestWords(alias.text, aliases));
    } else if (!alias && column?.value) {
      const { name, value } = column;
      const fixes = attributes
        .filter((element) => [valueOf(element, 'name'), valueOf(element, 'alias')].includes(value.text))
        .flatMap((element) => valueOf(element, 'alias') ?? [])
        .map((each) => fix(`Sort by the alias ${each}`, edit(name, 'alias'), edit(value, each)));
      yield error(column, 'An aggregate query is sorted by alias.', ...fixes);
    }
  }
}

function* checkAliases(elements: readonly OutlineElement[]): Generator<Problem> {
  const aliases = elements.flatMap((element) => attributeOf(element, 'alias')?.value ?? []);
  const taken = new Set(aliases.map(({ text }) => text));
  const seen = new Set<string>();
  for (const alias of aliases) {
    if (alias.text && seen.has(alias.text)) {
      let number = 2;
      while (taken.has(`${alias.text}${number}`)) number++;
      const free = `${alias.text}${number}`;
      taken.add(free);
      yield error(alias, 'This alias is already in use.', fix(`Change to ${shorten(free)}`, edit(alias, free)));
    }
    if (!/^(?:[A-Za-z_][\w.]*)?$/.test(alias.text)) {
      const plain = alias.text.replace(/\W+|^(?=\d)/g, '_');
      yield warning(alias, 'Dataverse takes only A to Z, digits and _ in an alias.', ...changes(alias, [plain]));
    }
    seen.add(alias.text);
  }
}
