import type { Edit, Span } from '../model/syntax';

/** A text taken out of the editor's, which knows the way back. */
export interface Excerpt {
  readonly text: string;
  readonly toEditor: (span: Span) => Span;
  readonly fromEditor: (offset: number) => number;
  /** Spells new text so that it comes out whole when the editor's text is read again. */
  readonly escape: (text: string) => string;
}

export interface Rewritten extends Excerpt {
  /** Where an offset into the text before the edits has gone. */
  readonly shift: (offset: number) => number;
}

const same = <T>(value: T): T => value;

export function wholeText(text: string): Excerpt {
  return { text, toEditor: same, fromEditor: same, escape: same };
}

/** Applies edits that do not overlap. `escape` is the reverse of what they undo. */
export function rewrite(base: Excerpt, edits: readonly Edit[], escape: Excerpt['escape'] = same): Rewritten {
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
  return {
    text: text + base.text.slice(copied),
    shift,
    toEditor: ({ from, to }) => {
      const start = follow(moves, from, 'after', 'before', 'from');
      const end = to > 0 ? follow(moves, to, 'after', 'before', 'to') : start;
      return base.toEditor({ from: Math.min(start, end), to: end });
    },
    fromEditor: (offset) => shift(base.fromEditor(offset)),
    escape: (inserted) => base.escape(escape(inserted)),
  };
}

type Side = 'before' | 'after';
type Move = Readonly<Record<Side, Span>>;

/** An edge that falls inside an edit moves outwards; one that touches a removal stays clear of it. */
function follow(moves: readonly Move[], offset: number, start: Side, end: Side, edge: keyof Span): number {
  const limit = edge === 'from' ? offset : offset - 1;
  let low = 0;
  for (let high = moves.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((moves[middle]?.[start].from ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  const move = moves[low - 1];
  if (!move) return offset;
  return offset < move[start].to ? move[end][edge] : move[end].to + offset - move[start].to;
}
