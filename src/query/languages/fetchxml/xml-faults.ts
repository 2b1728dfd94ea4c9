/** What keeps a text from being well-formed XML. */
import { change, error, fix, type Fix, type Problem } from '../../model/problem';
import { closestWords } from '../../model/spelling';
import { at, edit, lastOf, removal, spanOfMatch, word, type Span } from '../../model/syntax';
import { escapeXml, FORBIDDEN_IN_XML, REFERENCE, unescapeXml } from '../../model/xml';
import type { Element, Outline } from './elements';
import { ELEMENTS } from './schema';
import { isTag, type XmlAttribute, type XmlTag, type XmlText } from './tokens';
import { blankBefore, ownLine } from './xml-edits';

const NAME = /^[\p{L}_:][\p{L}\p{N}\p{M}_:.·-]*$/u;
const INSTRUCTION = /^<\?[\p{L}_:][\p{L}\p{N}_:.-]*(?:\s[^]*)?\?>$/u;
const TO_ESCAPE = new RegExp(`${REFERENCE.source}|[&<'"]`, 'g');

export function* xmlFaults(text: string, { syntax, tokens, elements }: Outline): Generator<Problem> {
  const forbidden = FORBIDDEN_IN_XML.exec(text);
  if (forbidden) yield forbiddenAt(spanOfMatch(forbidden));
  const matched = new Set(elements.map(({ close }) => close));
  const strays = new Map<number, XmlTag>();
  for (const token of tokens) {
    yield* isTag(token) ? tagFaults(text, token) : runFaults(text, token);
    if (token.kind !== 'close') continue;
    if (!matched.has(token)) strays.set(token.from, token);
    else if (!token.end) yield error(token, 'unfinishedTag', change(at(token.to), '>', ['add', '>']));
  }
  for (const element of elements) {
    const { tag, close } = element;
    if (close?.kind === 'open') yield error(close, 'missingSlash', change(at(close.name.from), '/', 'addSlash'));
    else if (!close && tag.end !== '/>') yield unclosed(text, element, strays);
  }
  for (const tag of strays.values()) yield error(tag, 'strayEndTag', change(tag, '', 'removeIt'));
  for (const part of syntax.parts) {
    const isExtra =
      'tag' in part ? part !== elements[0] : 'text' in part && part.kind !== 'comment' && /[^ \t\r\n]/.test(part.text);
    if (isExtra) yield error('tag' in part ? part.tag : part, 'extraContent');
  }
  if (!elements.length) yield error(at(0), 'noFetch');
}

function forbiddenAt(span: Span): Problem {
  return error(span, 'forbiddenCharacter', change(span, '', 'removeIt'));
}

function* runFaults(text: string, token: XmlText): Generator<Problem> {
  const { kind, text: run } = token;
  if (kind === 'text') yield* escapeFaults(text, token, '');
  const isLateDeclaration = /^<\?xml[\s?]/i.test(run) && /\S/.test(text.slice(0, token.from));
  const isComment = run.startsWith('<!--') && run.endsWith('-->') && run.indexOf('--', 4) === run.length - 3;
  const isIgnored = isComment || (INSTRUCTION.test(run) && !isLateDeclaration);
  const isWhole = kind === 'comment' ? isIgnored : run.includes(']]>') === (kind === 'cdata');
  if (!isWhole) yield error(token, ['notXml', run.trim()]);
}

function* tagFaults(text: string, { kind, name, attributes, end, strays, to }: XmlTag): Generator<Problem> {
  const names = [name, ...attributes.map((each) => each.name)].filter(
    (each) => (each.text || end === '/>') && !NAME.test(each.text),
  );
  const inEndTag = kind === 'close' ? [...attributes, ...(end === '/>' ? [word('/', to - 2)] : [])] : [];
  for (const span of [...names, ...strays, ...inEndTag]) yield error(span, ['notXml', text.slice(span.from, span.to)]);
  const seen = new Set<string>();
  for (const attribute of attributes) {
    const { name: key, from } = attribute;
    if (seen.has(key.text)) yield error(key, ['repeatedAttribute', key.text], removeAttribute(text, attribute));
    if (/\S/.test(text.charAt(from - 1))) yield error(key, 'missingSpace', change(at(from), ' ', 'addSpace'));
    seen.add(key.text);
    yield* quoteFaults(text, attribute);
  }
}

export function removeAttribute(text: string, { name, from, to }: XmlAttribute): Fix {
  return fix(['remove', name.text], removal(blankBefore(text, from), to));
}

function* quoteFaults(text: string, { name, value, to }: XmlAttribute): Generator<Problem> {
  if (!value) {
    yield error(name, ['attributeWithoutValue', name.text]);
    return;
  }
  const { open, close } = value;
  const quote =
    (open || close) === "'" || (open !== '"' && value.text.includes('"') && !value.text.includes("'")) ? "'" : '"';
  if (open !== quote || close !== quote) {
    const from = value.from - open.length;
    const isCurly = /[^'"]/.test(open + close);
    const edits = [edit({ from, to: value.from }, quote), edit({ from: value.to, to }, quote)];
    const mend = fix(isCurly ? 'useStraightQuotes' : 'mendQuotes', ...edits);
    yield error({ from, to }, isCurly ? 'curlyXmlQuotes' : 'unevenQuotes', mend);
  }
  // An operator such as < needs its name, not an escape, and is reported as an unknown operator.
  if (name.text !== 'operator' || !/^[<>=]+$/.test(value.text)) yield* escapeFaults(text, value, quote);
}

function* escapeFaults(text: string, { from, to }: Span, quote: string): Generator<Problem> {
  for (const match of text.slice(from, to).matchAll(TO_ESCAPE)) {
    const [found] = match;
    const span = spanOfMatch(match, from);
    if (found.length > 1) {
      if (FORBIDDEN_IN_XML.test(unescapeXml(found))) yield forbiddenAt(span);
    } else if (text.startsWith('&nbsp;', span.from)) {
      yield error(word('&nbsp;', span.from), ['unescaped', '&nbsp;', '&#160;'], '&#160;');
    } else if (found === quote || '&<'.includes(found)) {
      yield error(span, ['unescaped', found, escapeXml(found)], escapeXml(found));
    }
  }
}

/** Takes the end tag that was meant for the element, if there is one, out of `strays`. */
function unclosed(text: string, { name, tag, children, to }: Element, strays: Map<number, XmlTag>): Problem {
  if (!name) return error(tag, 'namelessTag');
  const notClosed = (mend: Fix): Problem => error(tag.name, ['unclosedElement', name], mend);
  const isEmpty =
    !children.length && name !== 'value' && (name === 'condition' || !ELEMENTS.get(name)?.children.length);
  const slash = /\/\s*>?$/.exec(text.slice(Math.max(tag.name.to, tag.to - 4), tag.to))?.[0];
  if (slash) return notClosed(change({ from: tag.to - slash.length, to: tag.to }, '/>', 'closeIt'));
  if (!tag.end)
    return error(tag.name, 'unfinishedTag', change(at(tag.to), isEmpty ? ' />' : '>', ['add', isEmpty ? '/>' : '>']));
  const stray =
    strays.get(text.indexOf('</', lastOf(children)?.to ?? tag.to)) ?? strays.get(text.lastIndexOf('</', to - 1));
  if (stray && stray.from > tag.from && closestWords(stray.name.text, [name]).length) {
    strays.delete(stray.from);
    const [right = name] = closestWords(name, [...ELEMENTS.keys()]);
    const mend = fix(['changeTo', right], edit(tag.name, right), edit(stray.name, right));
    return error(right === name ? stray.name : tag.name, 'mismatchedTags', mend);
  }
  if (isEmpty) return notClosed(change(at(tag.to - 1), ' /', 'closeIt'));
  return notClosed(change(at(blankBefore(text, to)), `${ownLine(text, tag)}</${name}>`, ['add', `</${name}>`]));
}
