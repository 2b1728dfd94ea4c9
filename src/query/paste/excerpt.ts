import { countWhile, edit, lastOf, removal, type Edit, type Span } from '../model/syntax';

/** A text taken out of the editor's, which knows the way back. */
export interface Excerpt {
  readonly text: string;
  readonly toEditor: (span: Span) => Span;
  /** Negative where the offset is in no part of the excerpt. */
  readonly fromEditor: (offset: number) => number;
  /** The edits of the editor's text that make this edit of the excerpt. Undefined where none would. */
  readonly edit: (change: Edit) => Edit[] | undefined;
}

export interface Rewritten extends Excerpt {
  /** Where an offset into the text before the edits has gone. */
  readonly shift: (offset: number) => number;
}

/** Spells new text so that it comes out whole when the editor's text is read again. Undefined where it cannot. */
export type Spelling = (text: string) => string | undefined;

const same = <T>(value: T): T => value;

export function wholeText(text: string): Excerpt {
  return { text, toEditor: same, fromEditor: same, edit: (change) => [change] };
}

/** All of an excerpt, in the editor's text. */
export function extentOf({ text, toEditor }: Excerpt): Span {
  return toEditor({ from: 0, to: text.length });
}

/** Applies edits that do not overlap. `spell` is the reverse of what they undo. */
export function rewrite(base: Excerpt, edits: readonly Edit[], spell: Spelling = same): Rewritten {
  let text = '';
  let copied = 0;
  const moves = [...edits]
    .sort((a, b) => a.from - b.from || a.to - b.to)
    .map((before): Move => {
      text += base.text.slice(copied, before.from);
      const after = { from: text.length, to: text.length + before.insert.length };
      text += before.insert;
      copied = before.to;
      return { before, after };
    });
  const shift = (offset: number): number => follow(moves, offset, 'before', 'after', 'from');
  const inBase = ({ from, to }: Span): Span => {
    const start = follow(moves, from, 'after', 'before', 'from');
    const end = to > 0 ? follow(moves, to, 'after', 'before', 'to') : start;
    return { from: Math.min(start, end), to: end };
  };
  return {
    text: text + base.text.slice(copied),
    shift,
    toEditor: (span) => base.toEditor(inBase(span)),
    fromEditor: (offset) => shift(base.fromEditor(offset)),
    edit(change) {
      const insert = spell(change.insert);
      return insert === undefined ? undefined : base.edit(edit(inBase(change), insert));
    },
  };
}

export function slice(base: Excerpt, { from, to }: Span, edits: readonly Edit[] = [], spell?: Spelling): Excerpt {
  if (from === to) return fixed('', base.toEditor({ from, to }));
  return rewrite(base, [removal(0, from), ...edits, removal(to, base.text.length)], spell);
}

/** Text that the editor does not hold, such as the `&` between two fields. It stands for `span`, and has no edits. */
export function fixed(text: string, span: Span): Excerpt {
  return { text, toEditor: () => span, fromEditor: () => -1, edit: () => undefined };
}

/** Joins excerpts from anywhere in the editor's text. An edit changes each of them, and nothing between them. */
export function concat(excerpts: readonly Excerpt[]): Excerpt {
  let text = '';
  const parts = excerpts
    .filter((excerpt) => excerpt.text)
    .map((excerpt) => ({ excerpt, from: text.length, to: (text += excerpt.text).length }));
  /** The parts that a span has a share in, each with that share. An empty span is in the parts on both its sides. */
  const sharesOf = ({ from, to }: Span): [Excerpt, Span][] => {
    const margin = Number(from === to);
    const first = countWhile(parts, (part) => part.to + margin <= from);
    const end = countWhile(parts, (part) => part.from - margin < to);
    return parts
      .slice(first, end)
      .map((part) => [part.excerpt, { from: Math.max(0, from - part.from), to: Math.min(to, part.to) - part.from }]);
  };
  return {
    text,
    toEditor(span) {
      const shares = sharesOf(span).map(([excerpt, share]) => excerpt.toEditor(share));
      const [first = excerpts[0] ? extentOf(excerpts[0]) : span] = shares;
      const last = span.from < span.to ? lastOf(shares) : first;
      return { from: Math.min(first.from, last?.from ?? Infinity), to: Math.max(first.to, last?.to ?? 0) };
    },
    fromEditor(offset) {
      for (const { excerpt, from } of parts) {
        const extent = extentOf(excerpt);
        const inside = extent.from <= offset && offset < extent.to ? excerpt.fromEditor(offset) : -1;
        if (inside >= 0) return from + inside;
      }
      return -1;
    },
    edit(change) {
      const isInsertion = change.from === change.to;
      const edits = sharesOf(change).map(([excerpt, share], index) =>
        excerpt.edit(edit(share, isInsertion || !index ? change.insert : '')),
      );
      if (isInsertion) return edits.find(Boolean);
      return edits.includes(undefined) ? undefined : edits.flatMap((each) => each ?? []);
    },
  };
}

type Side = 'before' | 'after';
type Move = Readonly<Record<Side, Span>>;

/** An edge that falls inside an edit moves outwards; one that touches a removal stays clear of it. */
function follow(moves: readonly Move[], offset: number, start: Side, end: Side, edge: keyof Span): number {
  const limit = edge === 'from' ? offset : offset - 1;
  const move = moves[countWhile(moves, (each) => each[start].from <= limit) - 1];
  if (!move) return offset;
  return offset < move[start].to ? move[end][edge] : move[end].to + offset - move[start].to;
}
