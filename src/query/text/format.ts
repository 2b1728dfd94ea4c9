import { parseOData } from '../languages/odata/parse';
import { tokenizeOData } from '../languages/odata/tokens';
import { MAX_DEPTH } from '../model/problem';
import { displayUrl, type RequestUrl } from '../model/url';
import { parseXmlDocument } from '../model/xml';
import { sourceOf, writeQueryText } from './read';
import { unwrap } from '../paste/unwrap';
import { outlineXml } from './xml-outline';
import { isTag, type XmlTag } from './xml-tokens';

/** An `$expand` longer than this is spread over lines. */
const MAX_EXPAND_LENGTH = 80;

/** Plain, decoded text with one option to a line, or indented XML. Broken text comes back as it is. */
export function formatQuery(text: string): string {
  const found = unwrap(text);
  const source = sourceOf(found);
  let formatted: string | undefined;
  if (source.language === 'odata') {
    formatted = formatUrl(source.url);
  } else if (parseXmlDocument(source.xml).ok) {
    // A bare entity set says no more than the FetchXML does.
    const url = source.url?.parameters.length || /\W/.test(source.url?.path ?? '') ? source.url : undefined;
    formatted = writeQueryText({ language: 'fetchxml', xml: formatXml(source.xml), url });
  }
  if (!formatted) return text;
  const result = [...found.comments.map(({ from, to }) => text.slice(from, to)), formatted].join('\n');
  // A comment that was itself encoded or cut in two would not be one any more.
  return unwrap(result).comments.length === found.comments.length ? result : text;
}

function formatUrl(url: RequestUrl): string | undefined {
  const parsed = parseOData(url);
  if (!parsed.ok && (parsed.problem.reason !== 'path' ? isBroken(parsed.problem.reason) : !isCall(url.path))) {
    return undefined;
  }
  const exact = writeQueryText({ language: 'odata', url });
  if (exact !== displayUrl(url) || !parsed.ok) return exact;
  const parameters = url.parameters.map(({ name, value }) => ({
    name,
    value: name === '$expand' ? formatExpand(value) : value,
  }));
  return displayUrl({ ...url, parameters });
}

function isBroken(reason: string): boolean {
  return reason === 'syntax' || reason === 'tooComplex';
}

/** A function may take parameters that the parser does not read. */
function isCall(path: string): boolean {
  return /^[\w./]+\(.*\)$/.test(path);
}

/** Breaks lines only beside punctuation, where reading takes the break out again. */
function formatExpand(value: string): string {
  const tokens = tokenizeOData(value);
  if (tokens.reduce((length, token) => length + token.text.length, 0) <= MAX_EXPAND_LENGTH) return value;
  /** The option being read inside each open parenthesis; none where that holds no options. */
  const options: (string | undefined)[] = ['$expand'];
  let breakNext = true;
  const pieces = tokens.map((token, index) => {
    const space = value.slice(tokens[index - 1]?.to ?? 0, token.from);
    // An inner `$expand=` has a line of its own, with its items one step further in.
    const depth = options.length + options.slice(1).filter((each) => each === '$expand').length;
    const piece = (breakNext ? `\n  ${'  '.repeat(token.text === '$expand' ? depth - 1 : depth)}` : space) + token.text;
    const next = tokens[index + 1]?.text ?? '';
    const option = options[options.length - 1];
    const opensOptions = token.text === '(' && option === '$expand' && next !== ')';
    const nextOption = token.text === ';' && next !== ')';
    breakNext = opensOptions || nextOption || (token.text === ',' && option === '$expand');
    if (token.text === ')' || nextOption) options.pop();
    if (token.text === '(' || nextOption) options.push(opensOptions || nextOption ? next : undefined);
    else if (token.text === '=' && option === '$expand') breakNext = true;
    return piece;
  });
  return pieces.join('');
}

function formatXml(xml: string): string {
  const { tokens, elements } = outlineXml(xml);
  const ends = new Map(elements.map(({ tag, closedBy }) => [tag, closedBy]));
  const lines: string[] = [];
  let depth = 0;
  let copied = 0;
  for (const token of tokens) {
    if (token.from < copied) continue;
    if (token.kind === 'close') depth--;
    const indent = '  '.repeat(Math.max(0, Math.min(depth, MAX_DEPTH)));
    let line = isTag(token) ? formatTag(token) : xml.slice(token.from, token.to).trim();
    if (token.kind === 'open' && token.end === '>') {
      const end = token.name.text === 'value' ? ends.get(token) : undefined;
      // Every character inside a value counts.
      if (end) line += xml.slice(token.to, (copied = end.to));
      else depth++;
    }
    if (line) lines.push(indent + line);
  }
  return lines.join('\n');
}

function formatTag({ kind, name, attributes, end }: XmlTag): string {
  if (kind === 'close') return `</${name.text}>`;
  const written = attributes.map(
    ({ name: key, value }) => ` ${key.text}=${value ? value.open + value.text + value.close : ''}`,
  );
  return `<${name.text}${written.join('')}${end === '/>' ? ' />' : '>'}`;
}
