/** Problems in the gutter and as underlines. Their fixes are in the list below the editor. */
import { lintGutter, nextDiagnostic, previousDiagnostic, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { say, type Problem } from '../../../query';

export const diagnostics: Extension = [
  lintGutter(),
  keymap.of([{ key: 'F8', run: nextDiagnostic, shift: previousDiagnostic }]),
];

/** Until the next check, the marks move with the text. */
export function markProblems(view: EditorView, problems: readonly Problem[]): void {
  const marks = problems.map((problem): Diagnostic => {
    const { severity, span } = problem;
    // Something missing has no text of its own, so the character before it is underlined.
    const to = Math.min(Math.max(span.to, 1), view.state.doc.length);
    const from = Math.max(0, Math.min(span.from, to - 1));
    return { from, to, severity, message: say(problem), markClass: `underline ${severity}` };
  });
  view.dispatch(setDiagnostics(view.state, marks));
}
