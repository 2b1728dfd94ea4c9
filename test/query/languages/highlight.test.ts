import { readQuery } from '../../../src/query';

const shown = (text) =>
  readQuery(text)
    .highlights.filter(({ style }) => style !== 'punctuation')
    .map(({ from, to, style }) => `${style}:${text.slice(from, to)}`)
    .join(' ');

test.each([
  [
    "accounts?$filter=contains(name,'a&b') and revenue gt @a&@a=5",
    "table:accounts option:$filter function:contains string:'a&b' keyword:and keyword:gt alias:@a alias:@a number:5",
  ],
  ['// why\nGET /api/data/v9.2/a?$expand=b($top=1)', 'comment:// why table:a option:$expand option:$top number:1'],
  ['a?%24filter=b%20eq%20%27c', 'table:a option:%24filter keyword:eq string:%27c'],
  [
    '<entity name="a"><!-- b --><value>c</value',
    'tag:entity attribute:name table:"a" comment:<!-- b --> tag:value string:c tag:value',
  ],
  ['<a b="c\n<d e=”f’s”/>', 'tag:a attribute:b string:"c tag:d attribute:e string:”f’s”'],
  ['x = "<fetch top=\\"1\\"/>";', 'tag:fetch attribute:top string:\\"1\\"'],
  ["a?fetchXml=<fetch top='1'></fetch>", "table:a tag:fetch attribute:top string:'1' tag:fetch"],
])('%j', (text, expected) => expect(shown(text)).toBe(expected));
