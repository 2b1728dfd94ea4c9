/** What keeps well-formed XML from being FetchXML: elements, attributes and values that have no place there. */
import { hasPlaceholder } from '../../model/placeholders';
import { error, fix, misspelt, type Problem } from '../../model/problem';
import { closestWords } from '../../model/spelling';
import { at, edit } from '../../model/syntax';
import { integerOf } from '../../model/values';
import { meantFor, unknownAttributes } from './advise';
import { childrenOf, valueOf, type Element } from './elements';
import { ELEMENTS, fixedValues, oneOf, WHOLE_NUMBER_ATTRIBUTE } from './schema';
import type { XmlAttribute } from './tokens';

export function* schemaFaults(element: Element): Generator<Problem> {
  const { name, tag, parent, children } = element;
  const definition = ELEMENTS.get(name);
  const allowed = parent ? ELEMENTS.get(parent.name)?.children : ['fetch'];
  if (name && allowed && !allowed.includes(name)) yield misplaced(element, allowed);
  if (!definition) return;
  const unknown = unknownAttributes(element);
  for (const attribute of tag.attributes) if (!unknown.includes(attribute)) yield* valueFaults(element, attribute);
  // An order may name an alias instead of its attribute. In a filter, a link has no default type.
  const required = name === 'order' && valueOf(element, 'alias') ? [] : [...definition.required];
  if (name === 'link-entity' && parent?.name === 'filter') required.push('link-type');
  const missing = required.find((each) => !valueOf(element, each));
  const instead = unknown.find((each) => missing && meantFor(element, each).includes(missing))?.name;
  if (instead && missing) yield misspelt(instead, ['unknownAttribute', name, instead.text], [missing]);
  else if (missing) yield error(tag.name, ['missingAttribute', name, missing]);
  if (name === 'fetch' && !children.length && (element.close ?? tag.end === '/>')) yield error(tag, 'noEntity');
  const second = name === 'fetch' && childrenOf(element, 'entity')[1];
  if (second) yield error(second.tag, 'secondEntity');
}

function misplaced({ name, tag, parent, close, to }: Element, allowed: readonly string[]): Problem {
  if (ELEMENTS.has(name)) {
    const wrapper = name === 'condition' ? 'filter' : 'fetch';
    const wraps = allowed.includes(wrapper) && ELEMENTS.get(wrapper)?.children.includes(name);
    const wrap = fix(['wrapIn', wrapper], edit(at(tag.from), `<${wrapper}>`), edit(at(to), `</${wrapper}>`));
    return error(tag.name, parent ? ['misplacedElement', name, parent.name] : 'noFetch', wraps && wrap);
  }
  const meant = closestWords(name, allowed);
  const names = close ? [tag.name, close.name] : [tag.name];
  const fixes = meant.map((right) => fix(['changeTo', right], ...names.map((each) => edit(each, right))));
  return { ...error(tag.name, ['unknownElement', name], ...fixes), meant };
}

function* valueFaults(element: Element, { name, value }: XmlAttribute): Generator<Problem> {
  if (!value?.text) return;
  const values = fixedValues(element, name.text);
  const isBoolean = values?.includes('true') && /^\s*(?:true|false|[01])\s*$/i.test(value.text);
  // An older name for an inner join.
  const isNatural = name.text === 'link-type' && value.text === 'natural' && values?.includes('inner');
  if (values && !isBoolean && !isNatural && !oneOf(value.text, values)) {
    yield misspelt(value, ['notOneOf', name.text, values], closestWords(value.text, values));
  } else if (
    WHOLE_NUMBER_ATTRIBUTE.test(name.text) &&
    integerOf(value.text) === undefined &&
    !hasPlaceholder(value.text)
  ) {
    yield error(value, ['notWholeNumber', name.text]);
  }
}
