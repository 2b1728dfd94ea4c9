import { formatQuery, readQuery } from '../../../src/query';

const format = (text) => formatQuery(readQuery(text));
const lines = (...each) => each.join('\n');

function expectFormat(text, expected) {
  expect(format(text)).toBe(expected);
  expect(format(expected)).toBe(expected);
}

test('a pasted URL becomes plain, with one option to a line', () =>
  expectFormat(
    "GET https://a.test/api/data/v9.2/accounts?$filter=name%20eq%20@a&@a='50%2525%20%26'&$search=x HTTP/1.1",
    lines('accounts', '  ?$filter=name eq @a', "  &@a='50%25 &'", '  &$search=x'),
  ));

test('a long $expand is indented, and sent as before', () => {
  const text =
    "accounts?$expand=primarycontactid($select=fullname,jobtitle;$expand=createdby($select=fullname),owninguser),Account_Tasks($filter=contains(subject,'a;(b,');$top=2)&$top=1";
  expectFormat(
    text,
    lines(
      'accounts',
      '  ?$expand=',
      '    primarycontactid(',
      '      $select=fullname,jobtitle;',
      '      $expand=',
      '        createdby(',
      '          $select=fullname),',
      '        owninguser),',
      '    Account_Tasks(',
      "      $filter=contains(subject,'a;(b,');",
      '      $top=2)',
      '  &$top=1',
    ),
  );
  expect(readQuery(format(text)).source).toEqual(readQuery(text).source);
});

test('XML is indented, with its comments, values and unknown parts as they were', () =>
  expectFormat(
    `<?xml version="1.0"?><!-- a --><fetch  x = 'y&amp;"'><entity\nname="account"><!-- b --><new/><condition><value> a\n</value><value></value></condition></entity></fetch>`,
    lines(
      '<?xml version="1.0"?>',
      '<!-- a -->',
      `<fetch x='y&amp;"'>`,
      '  <entity name="account">',
      '    <!-- b -->',
      '    <new />',
      '    <condition>',
      '      <value> a\n</value>',
      '      <value></value>',
      '    </condition>',
      '  </entity>',
      '</fetch>',
    ),
  ));

test('FetchXML is taken out of code and URLs', () => {
  const xml = lines('<fetch>', '  <entity name="a" />', '</fetch>');
  expectFormat('// why\nvar x = "<fetch>" + "<entity name=\\"a\\"/></fetch>";', `// why\n${xml}`);
  expectFormat(`as?fetchXml=${encodeURIComponent(xml)}`, xml);
  expectFormat(`as?fetchXml=${encodeURIComponent(xml)}&$count=true`, `as\n  ?$count=true\n  &fetchXml=${xml}`);
});

test.each([
  '',
  ' ',
  "accounts?$filter=name eq 'a&$top=1",
  'accounts?$filter=(a&$top=1',
  '<fetch><a></fetch>',
  'no query ',
])('broken text stays: %j', (text) => expect(format(text)).toBe(text));
