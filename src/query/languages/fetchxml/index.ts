import type { Language } from '../../language';
import { applyEdits, replacements, type Edit, type Token } from '../../model/syntax';
import { escapeXml, printXml } from '../../model/xml';
import { rewrite, type Excerpt } from '../../paste/excerpt';
import { urlWith } from '../../paste/url';
import { writeQueryText } from '../../paste/write';
import { adviseFetchXml, leftOutOfFetchXml } from './advise';
import { editFetchXml } from './edit';
import type { Element } from './elements';
import { placeInFetchXml } from './places';
import { elementOf } from './print';
import { readFetchXml, type FetchXmlReading } from './read';
import { slotsInFetchXml } from './slots';
import { isTag, tokenizeXml, type XmlToken } from './tokens';

const ODD_SPACE = /[^\S \t\r\n]|\u200b/g;

export const fetchXml: Language<FetchXmlReading> = {
  name: 'FetchXML',
  fileTypes: ['xml', 'fetchxml'],
  runsAsFetchXml: true,
  comment: { block: { open: '<!--', close: '-->' } },
  tableName: 'logicalName',
  hasProperties: false,
  hasTypedValues: false,
  terms: {
    columns: '<attribute>',
    addColumn: (name) => ['addColumn', name],
    operator: (name) => (name === 'contains' ? 'like' : name),
  },
  find({ xml, request }) {
    if (!xml) return undefined;
    const excerpt = withPlainSpaces(xml);
    const url = request?.url.path || request?.url.parameters.length ? { url: urlWith(request, []) } : {};
    const { text } = excerpt;
    return {
      excerpt,
      read: () => readFetchXml(text),
      sourceWith: (edits) => ({ language: 'fetchxml', xml: applyEdits(text, edits), ...url }),
    };
  },
  format({ text, syntax, isWellFormed }, { url }) {
    // A bare entity set says no more than the FetchXML does.
    const kept = url?.parameters.length || /\W/.test(url?.path ?? '') ? url : undefined;
    const xml = syntax.parts.flatMap((part) => linesOf(text, part, '')).join('\n');
    return isWellFormed ? writeQueryText({ language: 'fetchxml', xml, url: kept }) : undefined;
  },
  print: (query) => ({ language: 'fetchxml', xml: printXml(elementOf(query), true) }),
  edit: editFetchXml,
  placeAt: placeInFetchXml,
  slots: slotsInFetchXml,
  advise: adviseFetchXml,
  leftOut: leftOutOfFetchXml,
  spell: (_, value) => escapeXml(value),
};

/** Web pages indent with non-breaking spaces, which XML does not take for white space. Values keep theirs. */
function withPlainSpaces(excerpt: Excerpt): Excerpt {
  if (excerpt.text.search(ODD_SPACE) < 0) return excerpt;
  let inValue = false;
  const layout = tokenizeXml(excerpt.text).flatMap((token): readonly Token[] => {
    if (!isTag(token)) return inValue ? [] : [token];
    inValue = token.kind === 'open' && token.name.text === 'value' && token.end === '>';
    return token.parts.filter(({ style }) => style !== 'string' && style !== 'table');
  });
  const plain = ({ text, from }: Token): Edit[] => replacements(text, ODD_SPACE, () => ' ', from);
  return rewrite(excerpt, layout.flatMap(plain));
}

function linesOf(text: string, part: XmlToken | Element, indent: string): string[] {
  if ('text' in part) return part.text.trim() ? [indent + part.text.trim()] : [];
  if (!('tag' in part)) {
    const { kind, name, attributes, end } = part;
    const written = attributes.map(({ name, value, to }) => ` ${name.text}=${text.slice((value?.from ?? to) - 1, to)}`);
    return [`${indent}<${kind === 'close' ? '/' : ''}${name.text}${written.join('')}${end === '/>' ? ' />' : '>'}`];
  }
  const { name, tag, close, parts, to } = part;
  // Every character inside a value counts.
  if (name === 'value') return [linesOf(text, tag, indent).join('') + text.slice(tag.to, to)];
  return parts.flatMap((each) => linesOf(text, each, each === tag || each === close ? indent : `${indent}  `));
}
