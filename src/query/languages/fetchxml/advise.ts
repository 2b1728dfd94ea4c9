/** What FetchXML says beyond the query tree: attributes that change no row, and those that we do not know. */
import type { Language } from '../../language';
import { hint, misspelt, warning, type Problem } from '../../model/problem';
import { closestWords } from '../../model/spelling';
import { spanOfMatch } from '../../model/syntax';
import type { Element } from './elements';
import type { FetchXmlReading } from './read';
import { ELEMENTS } from './schema';
import type { XmlAttribute } from './tokens';

export function unknownAttributes({ name, tag }: Element): XmlAttribute[] {
  const { attributes, cosmetic = [], opaque = [] } = ELEMENTS.get(name) ?? {};
  const known = attributes && [...attributes, ...cosmetic, ...opaque];
  return tag.attributes.filter(
    ({ name: { text }, value }) => known && value && !known.includes(text) && !text.startsWith('xmlns'),
  );
}

/** What an unknown attribute may have been meant to be. */
export function meantFor({ name, attributes }: Element, attribute: XmlAttribute): string[] {
  const unused = ELEMENTS.get(name)?.attributes.filter((each) => !(each in attributes)) ?? [];
  return closestWords(attribute.name.text, unused);
}

/** The service passes over an attribute that it does not know. So a misspelt one changes the rows in silence. */
export function* adviseFetchXml({ elements, faults }: FetchXmlReading): Generator<Problem> {
  for (const element of elements) {
    for (const part of element.name === 'value' || faults.length ? [] : element.parts) {
      const stray = 'text' in part && part.kind === 'text' && /\S(?:.*\S)?/.exec(part.text);
      if (stray) yield warning(spanOfMatch(stray, part.from), ['strayText', stray[0]]);
    }
    for (const attribute of unknownAttributes(element)) {
      const { name } = attribute;
      const meant = meantFor(element, attribute);
      if (faults.some(({ span }) => span.from === name.from)) continue;
      // `ascending` is near `descending`, and yet not to be changed to it.
      if (meant.length || /^asc/i.test(name.text))
        yield { ...misspelt(name, ['unknownAttribute', element.name, name.text], meant), severity: 'warning' };
      else yield hint(name, ['idleAttribute', element.name, name.text]);
    }
  }
}

export function leftOutOfFetchXml({ elements }: FetchXmlReading): ReturnType<Language['leftOut']> {
  const among = (kind: 'cosmetic' | 'opaque'): string[] =>
    elements.flatMap(({ name, attributes }) => ELEMENTS.get(name)?.[kind].filter((each) => each in attributes) ?? []);
  const unknown = elements.flatMap(unknownAttributes).map(({ name }) => name.text);
  return { harmless: [...new Set(among('cosmetic'))], unknown: [...new Set([...among('opaque'), ...unknown])] };
}
