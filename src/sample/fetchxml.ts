/** Builds the sample's FetchXML from elements, so that a filter or a cookie is added without editing text. */
import { element, printXml, type ElementToPrint } from '../query';

export type Attributes = ElementToPrint['attributes'];

/** Microsoft's queries all begin with these. The service no longer needs them. */
export const LOGICAL_FETCH = { mapping: 'logical', 'output-format': 'xml-platform', version: '1.0', distinct: false };

export function attribute(name: string): ElementToPrint {
  return element('attribute', { name });
}

export function condition(column: string, operator: string, value: string | number): ElementToPrint {
  return element('condition', { attribute: column, operator, value });
}

/** With its attributes in Microsoft's order. */
export const LIKE_SAMPLE = element('condition', { value: '%(sample)%', attribute: 'fullname', operator: 'like' });

export function printFetch(attributes: Attributes, table: string, children: readonly ElementToPrint[]): string {
  return printXml(element('fetch', attributes, [element('entity', { name: table }, children)]));
}
