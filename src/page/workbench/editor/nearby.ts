/** Closing and indenting must know what was just typed, which the last document of a long text does not hold. */
import type { EditorState, Text } from '@codemirror/state';
import { readQuery, type Span } from '../../../query';
import { lastDocument, MappedDocument } from './document';

/** How many characters are kept at the start of the text, and on each side of the offset. */
const REACH = 600;

/**
 * A document that is up to date around `offset`. Of a long text it reads an abridgement: the start, which shows the
 * language, the lines near the offset, and the openers and closers of the blocks that reach into either.
 */
export function readNearby(state: EditorState, offset: number): MappedDocument {
  const last = state.field(lastDocument);
  if (last.changes.empty) return last;
  const { doc } = state;
  const gaps = [
    { from: cutNear(doc, REACH), to: cutNear(doc, offset - REACH) },
    { from: cutNear(doc, offset + REACH), to: doc.length },
  ];
  const cuts = gaps.flatMap((gap) => without(gap, neededIn(gap, last)));
  const abridge = state.changes(cuts.map((cut) => ({ ...cut, insert: '\n' })));
  return new MappedDocument(readQuery(abridge.apply(doc).toString()), abridge.invertedDesc);
}

/** The start of the line, unless that is far away. */
function cutNear(doc: Text, wanted: number): number {
  if (wanted >= doc.length) return doc.length;
  const { from } = doc.lineAt(Math.max(0, wanted));
  return wanted - from < REACH / 2 ? from : wanted;
}

/** What must stay of a gap for the text around it to keep its meaning. */
function neededIn({ from, to }: Span, mapped: MappedDocument): Span[] {
  const cutTokens = [from, to].flatMap((edge) => mapped.highlights({ from: edge, to: edge }));
  const reachingOut = mapped.blocks().filter(({ open, close }) => open.from < from || !close || close.to > to);
  return [...cutTokens, ...reachingOut.flatMap(({ open, close }) => (close ? [open, close] : [open]))];
}

function without(span: Span, kept: Span[]): Span[] {
  const parts: Span[] = [];
  let from = span.from;
  for (const next of [...kept.sort((a, b) => a.from - b.from), { from: span.to, to: span.to }]) {
    const to = Math.min(next.from, span.to);
    if (from < to) parts.push({ from, to });
    from = Math.max(from, next.to);
  }
  return parts;
}
