import type { Language } from '../../language';
import { OPERATORS } from '../../model/operators';
import { spanOf, type ODataSelection } from '../../model/tree';
import { displayUrl, type WrittenSource, type UrlParameter } from '../../model/url';
import { isTrue } from '../../model/values';
import { urlWith } from '../../paste/url';
import { writeQueryText } from '../../paste/write';
import { adviseOData } from './advise';
import { editOData } from './edit';
import { placeInOData } from './places';
import { printOData, quote } from './print';
import { readOData, type ODataReading } from './read';
import { slotsInOData } from './slots';
import { withZone } from './slips';

/** An `$expand` longer than this is spread over lines. */
const MAX_EXPAND_LENGTH = 80;

export const odata: Language<ODataReading> = {
  name: 'OData',
  fileTypes: ['txt', 'http'],
  runsAsFetchXml: false,
  comment: { line: '//' },
  tableName: 'entitySetName',
  hasProperties: true,
  hasTypedValues: true,
  terms: {
    columns: '$select',
    addColumn: (name) => ['add', `$select=${name}`],
    operator: (operator) => OPERATORS[operator].queryFunction ?? operator,
  },
  find: ({ request }) =>
    request && {
      excerpt: request.excerpt,
      read: () => readOData(request.url, request.excerpt.text),
      sourceWith: (edits) => ({ language: 'odata', url: urlWith(request, edits) }),
    },
  format,
  print: (query) => ({ language: 'odata', url: printOData(query) }),
  edit: editOData,
  placeAt: placeInOData,
  slots: slotsInOData,
  advise: adviseOData,
  leftOut: () => ({ harmless: [], unknown: [] }),
  spell(kind, value) {
    if (kind === 'boolean') return String(isTrue(value));
    if (kind === 'date') return withZone(value.replace(' ', 'T'));
    return kind === 'text' || kind === 'multiSelect' ? quote(value) : value.trim();
  },
};

/** An option or a function that we do not know is no reason to leave the text as it is. */
function format(reading: ODataReading, source: WrittenSource): string | undefined {
  const { url } = source;
  if (!url || reading.faults.some(({ reason }) => ['syntax', 'path', 'tooComplex'].includes(reason))) return undefined;
  const exact = writeQueryText(source);
  if (exact !== displayUrl(url) || reading.faults.length) return exact;
  const spread = (each: UrlParameter): string => (each.name === '$expand' ? spreadExpand(reading) : each.value);
  return displayUrl({ ...url, parameters: url.parameters.map((each) => ({ ...each, value: spread(each) })) });
}

/** Each expand and each of its options starts a line. Reading takes a line break beside punctuation out again. */
function spreadExpand({ text, query, options, tokens }: ODataReading): string {
  const depths = new Map<number, number>();
  const visit = ({ expands }: ODataSelection, depth: number): void => {
    for (const expand of expands) {
      depths.set(spanOf(expand).from, depth);
      for (const { from } of options.get(expand)?.items ?? []) depths.set(from, depth + 1);
      visit(expand, depth + 2);
    }
  };
  visit(query, 2);
  const option = options.get(query)?.items.find(({ name }) => name.text === '$expand');
  const own = tokens.filter(({ from }) => option && from >= option.value.from && from < option.to);
  const value = text.slice(option?.value.from, option?.to);
  if (value.replace(/\s/g, '').length <= MAX_EXPAND_LENGTH) return value;
  const pieces = own.map(({ kind, from, to, text: piece }) => {
    const depth = depths.get(from);
    return kind === 'space' && depths.has(to) ? '' : (depth ? `\n${'  '.repeat(depth)}` : '') + piece;
  });
  return pieces.join('');
}
