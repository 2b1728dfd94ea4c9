import fc from 'fast-check';
import { languageOf, readFetchXml, readQuery, formatQuery } from '../../../src/query';
import { fetchXmlQueries, withoutSpans } from '../trees';

const inAccount = (inner) => `<fetch><entity name="account">${inner}</entity></fetch>`;

test('a tree survives printing and parsing', () => {
  fc.assert(
    fc.property(fetchXmlQueries, fc.boolean(), (query, compact) => {
      const { xml } = languageOf(query).print(query);
      const { faults, query: read } = readFetchXml(compact ? xml : formatQuery(readQuery(xml)));
      expect([faults, withoutSpans(read)]).toEqual([[], withoutSpans(query)]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('spans point into the text, after a declaration, CRLF and wide characters', () => {
  const attribute = '<attribute name="name" />';
  const text = `\r\n<?xml version="1.0"?>\r\n<!-- 😀é -->\r\n${inAccount(attribute)}`;
  const { from, to } = readFetchXml(text).query.entity.columns[0].span;
  expect(text.slice(from, to)).toBe(attribute);
});

test.each([
  ['<fetch><entity', 'malformedXml'],
  ['<fetch />', 'noEntity'],
  ['<query />', 'invalidFetchXml'],
  [inAccount('<atribute name="name" />'), 'invalidFetchXml'],
  [inAccount('<order attribute="name" descending="down" />'), 'invalidFetchXml'],
  [inAccount('<filter><condition attribute="name" operator="equals" value="a" /></filter>'), 'unknownOperator'],
  [inAccount('<filter><condition attribute="revenue" operator="between" value="1" /></filter>'), 'invalidFetchXml'],
  [inAccount('<link-entity name="contact" link-type="any" />'), 'invalidFetchXml'],
])('refuses %s', (text, reason) => {
  expect(readFetchXml(text).faults[0].reason).toBe(reason);
});

test.each([200, 50_000])('refuses %i nested filters', (depth) => {
  expect(readFetchXml(inAccount('<filter>'.repeat(depth) + '</filter>'.repeat(depth))).faults[0].reason).toBe(
    'tooComplex',
  );
});
