/** The values of FetchXML that hold placeholders. */
import { fetchXmlOperator, OPERATORS } from '../../model/operators';
import { hasPlaceholder, SEARCH, type Slot } from '../../model/placeholders';
import { REFERENCE, unescapeXml } from '../../model/xml';
import type { Element } from './elements';
import type { FetchXmlReading } from './read';
import { isSearch } from './read-condition';
import { ELEMENTS, WHOLE_NUMBER_ATTRIBUTE } from './schema';

export function slotsInFetchXml({ tokens, elements }: FetchXmlReading): Slot[] {
  const comments = tokens.flatMap((token): Slot | [] => {
    const holdsOne = token.kind === 'comment' && hasPlaceholder(token.text);
    return holdsOne ? { from: token.from, to: token.to, escape: 'Xml', isIdle: true, read: (each) => each } : [];
  });
  return [...comments, ...elements.flatMap(slotsIn)];
}

function slotsIn(element: Element): Slot[] {
  const { name: tagName, tag, parts, attributes } = element;
  const reading =
    (quote: string): Slot['read'] =>
    (placeholder) => {
      const rest = placeholder.replace(REFERENCE, '');
      return /[&<]/.test(rest) || rest.includes(quote) ? undefined : unescapeXml(placeholder);
    };
  const operator = fetchXmlOperator(attributes.operator ?? '');
  const inTag = tag.attributes.flatMap(({ name: { text: name }, value }): Slot | [] => {
    if (!value || !hasPlaceholder(value.text)) return [];
    const slot = { from: value.from, to: value.to, escape: 'Xml', read: reading(value.open) } as const;
    if (name === 'value' && isSearch(element)) return { ...slot, parameter: SEARCH };
    if (name === 'value') return { ...slot, isList: operator && OPERATORS[operator].values === 'list' };
    if (WHOLE_NUMBER_ATTRIBUTE.test(name)) return { ...slot, takes: 'wholeNumber' };
    return name === 'paging-cookie'
      ? slot
      : ELEMENTS.get(tagName)?.cosmetic.includes(name)
        ? { ...slot, isIdle: true }
        : [];
  });
  const content = parts.flatMap((part): Slot | [] => {
    const isValue = tagName === 'value' && 'text' in part && part.kind === 'text' && hasPlaceholder(part.text);
    return isValue ? { from: part.from, to: part.to, escape: 'Xml', read: reading('<') } : [];
  });
  return [...inTag, ...content];
}
