/** What keeps a text from being XML. */
import { ELEMENTS } from '../../languages/fetchxml/elements';
import type { Fix, Problem } from '../../model/problem';
import { spanOfMatch } from '../../paste/excerpt';
import type { Outline, OutlineElement } from '../../text/xml-outline';
import type { XmlAttribute, XmlTag } from '../../text/xml-tokens';
import type { Span } from '../../model/tree';
import { escapeXml } from '../../model/xml';
import { at, change, edit, error, fix, shorten } from '../report';
import { closestWords } from '../spelling';

const UNESCAPED = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)|[<'"]/g;

export function* checkXmlSyntax(text: string, { tokens, elements }: Outline): Generator<Problem> {
  const matched = new Set(elements.map(({ closedBy }) => closedBy));
  const strays = new Map<number, XmlTag>();
  for (const token of tokens) {
    if (token.kind === 'text') yield* checkEscapes(text, token, '');
    if (token.kind !== 'close') continue;
    if (!matched.has(token)) strays.set(token.from, token);
    else if (!token.end) yield error(token, 'This tag is not finished.', change(at(token.to), '>', 'Add >'));
  }
  for (const element of elements) {
    const seen = new Set<string>();
    for (const attribute of element.tag.attributes) {
      const { name } = attribute;
      if (seen.has(name.text)) yield error(name, `${name.text} is given twice.`, removeAttribute(text, attribute));
      seen.add(name.text);
      yield* checkQuotes(text, attribute);
    }
    const { tag, closedBy } = element;
    if (!closedBy) yield unclosed(text, element, strays);
    else if (closedBy !== tag && closedBy.kind === 'open') {
      yield error(closedBy, 'An end tag starts with </.', change(at(closedBy.name.from), '/', 'Add the slash'));
    }
  }
  for (const tag of strays.values())
    yield error(tag, 'No element is open for this end tag.', change(tag, '', 'Remove it'));
}

export function removeAttribute(text: string, { name, from, to }: XmlAttribute): Fix {
  return change({ from: from - Number(text[from - 1] === ' '), to }, '', `Remove ${shorten(name.text)}`);
}

function* checkQuotes(text: string, { name, value, to }: XmlAttribute): Generator<Problem> {
  if (!value) {
    yield error(name, `${shorten(name.text)} needs a value in quotes.`);
    return;
  }
  const { open, close } = value;
  const quote =
    (open || close) === "'" || (open !== '"' && value.text.includes('"') && !value.text.includes("'")) ? "'" : '"';
  if (open !== quote || close !== quote) {
    const span = { from: value.from - open.length, to };
    const edits = [edit({ from: span.from, to: value.from }, quote), edit({ from: value.to, to }, quote)];
    const [message, label] = /[^'"]/.test(open + close)
      ? ['These are curly quotes. XML needs straight ones.', 'Use straight quotes']
      : ['A value stands between two quotes of the same kind.', 'Mend the quotes'];
    yield error(span, message, fix(label, ...edits));
  }
  // An operator such as < needs its name, not an escape.
  if (name.text !== 'operator') yield* checkEscapes(text, value, quote);
}

function* checkEscapes(text: string, { from, to }: Span, quote: string): Generator<Problem> {
  for (const match of text.slice(from, to).matchAll(UNESCAPED)) {
    const [character] = match;
    if (`'"`.includes(character) && character !== quote) continue;
    const span = spanOfMatch(match, from);
    const escaped = escapeXml(character);
    yield error(span, `XML writes this ${character} as ${escaped}`, change(span, escaped));
  }
}

/** Takes the end tag that was meant for the element, if there is one, out of `strays`. */
function unclosed(text: string, { name, tag, children, to }: OutlineElement, strays: Map<number, XmlTag>): Problem {
  if (!name) return error(tag, 'A name must follow <.');
  const message = `<${shorten(name)}> is not closed.`;
  const isEmpty =
    !children.length && name !== 'value' && (name === 'condition' || !ELEMENTS.get(name)?.children.length);
  const slash = /\/\s*>?$/.exec(text.slice(Math.max(tag.name.to, tag.to - 4), tag.to))?.[0];
  if (slash)
    return error(tag.name, message, change({ from: tag.to - slash.length, to: tag.to }, '/>', 'Close it with />'));
  if (!tag.end) {
    const end = isEmpty ? ' />' : '>';
    return error(tag.name, 'This tag is not finished.', change(at(tag.to), end, `Add ${end.trim()}`));
  }
  const last = children[children.length - 1];
  const stray = strays.get(text.indexOf('</', last?.to ?? tag.to)) ?? strays.get(text.lastIndexOf('</', to - 1));
  if (stray && stray.from > tag.from && closestWords(stray.name.text, [name]).length) {
    strays.delete(stray.from);
    const [right = name] = closestWords(name, [...ELEMENTS.keys()]);
    const mend = fix(`Change to ${right}`, edit(tag.name, right), edit(stray.name, right));
    return error(right === name ? stray.name : tag.name, 'The start tag and the end tag must match.', mend);
  }
  if (isEmpty) return error(tag.name, message, change(at(tag.to - 1), ' /', 'Close it with />'));
  const end = text.slice(0, to).trimEnd().length;
  return error(tag.name, message, change(at(end), `${ownLine(text, tag)}</${name}>`, `Add </${shorten(name)}>`));
}

/** What starts a new line as far in as a tag, where that tag starts a line. */
export function ownLine(text: string, { from }: Span): string {
  const lead = text.slice(text.lastIndexOf('\n', from) + 1, from);
  return lead.trim() || !text.includes('\n') ? '' : `\n${lead}`;
}
