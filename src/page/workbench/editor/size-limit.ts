/** The text may not grow past the size of the largest file that the workbench opens. */
import { EditorState, StateEffect, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { MAX_FILE_BYTES, type Span } from '../../../query';

/** A string, or CodeMirror's `Text`. */
interface Content {
  readonly length: number;
  toString(): string;
}

/** Whether the text would grow past the limit, in UTF-8. A text that is past the limit already may shrink. */
export function growsTooLarge(before: Content, ...after: Content[]): boolean {
  const length = after.reduce((sum, part) => sum + part.length, 0);
  // A character takes one to three bytes, so the length alone mostly decides.
  if (length * 3 <= MAX_FILE_BYTES) return false;
  if (length > Math.max(MAX_FILE_BYTES, before.length * 3)) return true;
  const bytesOf = (text: string): number => new TextEncoder().encode(text).length;
  const bytes = bytesOf(after.join(''));
  return bytes > MAX_FILE_BYTES && bytes > bytesOf(before.toString());
}

/** Takes the place of a change that was refused. */
export const refusal = StateEffect.define();

/** Refuses text while it is still one string, since splitting megabytes into lines would freeze the page. */
function refuses(view: EditorView, text: string | null | undefined, { from, to }: Span): boolean {
  const { doc } = view.state;
  if (!text || !growsTooLarge(doc, doc.slice(0, from), text, doc.slice(to))) return false;
  view.dispatch({ effects: refusal.of(null) });
  return true;
}

export const sizeLimit: Extension = [
  EditorView.domEventHandlers({
    paste: ({ clipboardData }, view) => refuses(view, clipboardData?.getData('text/plain'), view.state.selection.main),
    // What is dropped may be the selection, on its way to another place.
    drop: ({ dataTransfer }, view) => refuses(view, dataTransfer?.getData('text/plain'), view.state.selection.main),
    beforeinput: ({ data }, view) => refuses(view, data, view.state.selection.main),
  }),
  EditorState.transactionFilter.of((transaction) =>
    transaction.docChanged && growsTooLarge(transaction.startState.doc, transaction.newDoc)
      ? { effects: refusal.of(null) }
      : transaction,
  ),
];
