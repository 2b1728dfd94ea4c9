/** The values of a URL that hold placeholders. */
import { hasPlaceholder, type Slot } from '../../model/placeholders';
import type { ODataReading } from './read';

export function slotsInOData({ tokens: all }: ODataReading): Slot[] {
  const tokens = all.filter(({ kind }) => kind !== 'space');
  return tokens.flatMap(({ kind, style, text, from, to, isValue }, index): Slot | [] => {
    if (!hasPlaceholder(text)) return [];
    if (style === 'comment') return { from, to, escape: 'OData', isIdle: true, read: (each) => each };
    const [name, before, after] = [-2, -1, 1].map((offset) => tokens[index + offset]?.text);
    const option = before === '=' ? name : undefined;
    const takes =
      option === '$top' ? 'wholeNumber' : /^(?:saved|user)Query$/.test(option ?? '') ? 'reference' : undefined;
    if (kind !== 'string') {
      const isList = before === '[' && after === ']';
      return isValue === true || takes || option === 'partitionId'
        ? { from, to, escape: 'OData', isBare: true, takes, isList, read: (each) => each }
        : [];
    }
    // A query function names its column in quotes.
    if (option === 'PropertyName') return [];
    const inside = { from: from + 1, to: /['"‘’“”]$/.test(text) ? to - 1 : to };
    return text.startsWith('"')
      ? { ...inside, escape: 'Json', read: (each) => (/["\\]/.test(each) ? undefined : each) }
      : {
          ...inside,
          escape: 'OData',
          read: (each) => (each.replace(/''/g, '').includes("'") ? undefined : each.replace(/''/g, "'")),
        };
  });
}
