import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { checkQuery, column, describeColumn, formatQuery, readFetchXml, readQuery, say } from '../../src/query';
import { expectWhole } from './changes';
import { damaged, damagedFrom, XML } from './damaged';
import { applyFix, fetchOf, openEditor, withCondition } from './editor';

let editor;
beforeAll(async () => (editor = await openEditor()));

test('a walk through one document', async () => {
  const text = '// mine\naccounts?$select=nme&$filter=contains(name,%27a%27)';
  const document = readQuery(text);
  const at = ({ from, to }) => text.slice(from, to);

  // What is sent, and what was done to get there.
  expect(document.language.name).toBe('OData');
  expect(document.source.url.parameters[1]).toEqual({ name: '$filter', value: "contains(name,'a')" });
  expect(document.notes).toEqual([expect.stringContaining('percent-encoded')]);

  // The query tree, whose spans lead back to the text.
  const { query, faults } = document.reading;
  expect(faults).toEqual([]);
  expect(at(document.toEditor(query.filter.values[0].span))).toBe('%27a%27');

  // What the editor draws.
  expect(document.highlights.slice(0, 3).map(at)).toEqual(['// mine', 'accounts', '$select']);
  expect(document.blocks.map(({ open, close }) => text.slice(open.from, close.to))).toEqual(['(name,%27a%27)']);

  // A problem is a code with arguments, and a fix is an edit.
  const [problem] = await checkQuery(document, editor.metadata);
  expect(problem).toMatchObject({ severity: 'error', code: 'unknownColumn', args: ['account', 'nme'] });
  expect([say(problem), say(problem.fixes[0])]).toEqual([
    'account has no column nme. Did you mean name?',
    'Change to name',
  ]);
  expect(applyFix(text, problem.fixes[0])).toBe(text.replace('nme', 'name'));

  // So is a change of the tree.
  const edits = document.edit({ ...query, columns: [...query.columns, { column: column('fax') }] });
  expect(applyFix(text, { edits })).toBe(text.replace('nme', 'nme,fax'));
  expect(formatQuery(document)).toBe("// mine\naccounts\n  ?$select=nme\n  &$filter=contains(name,'a')");
});

test('any text survives reading unchanged', () => {
  const anything = fc
    .tuple(fc.constantFrom('', '<', 'a?$filter='), fc.string({ unit: 'binary' }))
    .map((both) => both.join(''));
  fc.assert(fc.property(fc.oneof(damaged, damaged, anything), expectWhole), { seed: 3, numRuns: 1500 });
});

test.each([
  ["accounts?$select=name,(&$filter=name eq  'a & (b'&x&@a=[{\""],
  [`<fetch  a = 'b' c><!-- d --> e <f g=“h”/></i><![CDATA[<]]></fetch`],
])('a text without a wrapping is all in its tokens: %s', (text) => {
  expect(readQuery(text).reading.text).toBe(text);
  expectWhole(text);
});

test('the FetchXML reader agrees with a conforming XML parser on what is well-formed, and on every value', () => {
  const references = `<?p q?><fetch a="&#x41;&#10;\tb\r\nc"><value> &lt;<![CDATA[&amp;]]><!----> \r\n</value></fetch>`;
  const valuesOf = (element) => [
    { ...element.attributes },
    ...element.children.filter((each) => each.type === 'element').flatMap(valuesOf),
  ];
  const strict = (text) => {
    try {
      return valuesOf(parseXml(text).root);
    } catch {
      return undefined;
    }
  };
  fc.assert(
    fc.property(damagedFrom([XML, references]), (text) => {
      // XML allows an emoji in a name. No element or attribute of FetchXML has one.
      fc.pre(!text.includes('😀'));
      const { isWellFormed, elements } = readFetchXml(text);
      expect(isWellFormed ? elements.map(({ attributes }) => attributes) : undefined).toEqual(strict(text));
    }),
    { seed: 4, numRuns: 2000 },
  );
});

test.each([
  ['a?$filter=(b eq 1 or c(d=[1,2', ['(b eq 1 or c(d=[1,2', '(d=[1,2', '[1,2']],
  ["a?$filter=b eq ')'&$expand=c($top=1)", ['($top=1)']],
  ['<a><b /><c>\n</c><d>', ['<a><b /><c>\n</c><d>', '<c>\n</c>', '<d>']],
])('the blocks of %j', (text, expected) => {
  expect(readQuery(text).blocks.map(({ open, close }) => text.slice(open.from, close?.to))).toEqual(expected);
});

describe('the column under the pointer', () => {
  const link = (attributes, inside = '') =>
    fetchOf(`<link-entity name="contact" ${attributes}>${inside}</link-entity>`);
  const described = async (marked) => {
    const text = marked.replace('|', '');
    const found = await describeColumn(readQuery(text), marked.indexOf('|'), editor.metadata);
    return found && `${text.slice(found.from, found.to)}: ${found.displayName}, ${found.type}`;
  };

  test.each([
    ['accounts?$select=name,rev|enue', 'revenue: Annual Revenue, Money'],
    ['accounts?$orderby=_primaryc|ontactid_value desc', '_primarycontactid_value: Primary Contact, Lookup'],
    ['accounts?$expand=primarycontactid($select=|jobtitle)', 'jobtitle: Job Title, String'],
    ["accounts?$filter=Account_Tasks/any(t:contains(t/sub|ject,'a'))", 'subject: Subject, String'],
    ["accounts?$filter=Microsoft.Dynamics.CRM.Today(PropertyName='creat|edon')", 'createdon: Created On, DateTime'],
    ['accounts?$apply=aggregate(rev|enue with sum as a)', 'revenue: Annual Revenue, Money'],
    [withCondition('attribute="rev|enue" operator="null"'), 'revenue: Annual Revenue, Money'],
    [link('', '<attribute name="job|title" />'), 'jobtitle: Job Title, String'],
    [link('from="job|title" to="name"'), 'jobtitle: Job Title, String'],
    [link('from="contactid" to="primary|contactid"'), 'primarycontactid: Primary Contact, Lookup'],
  ])('%s', async (marked, expected) => expect(await described(marked)).toBe(expected));

  test.each([
    "accounts?$filter=name eq 'na|me'",
    'accounts?$select=nm|e',
    '// na|me\naccounts',
    withCondition('attribute="name" value="na|me"'),
  ])('is none in %j', async (marked) => expect(await described(marked)).toBeUndefined());
});
