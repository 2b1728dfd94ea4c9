/** Underlines problems. The list below the editor has their fixes, so @codemirror/lint would add only weight. */
import { StateEffect, StateField, type Range } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Problem } from '../../../query';

export const setProblems = StateEffect.define<readonly Problem[]>();

/** Until the next check, the underlines move with the text. */
export const underlines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const problems = effects.find((effect) => effect.is(setProblems))?.value;
    if (!problems) return decorations.map(changes);
    return Decoration.set(
      problems.flatMap((problem) => underline(problem, newDoc.length)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Something missing has no text of its own, so the character before it is underlined. */
function underline({ severity, message, span }: Problem, length: number): Range<Decoration>[] {
  const to = Math.min(Math.max(span.to, 1), length);
  const from = Math.min(span.from, to - 1);
  return from < 0
    ? []
    : [Decoration.mark({ class: `underline ${severity}`, attributes: { title: message } }).range(from, to)];
}
