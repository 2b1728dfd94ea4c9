import {
  acceptCompletion,
  autocompletion,
  pickedCompletion,
  startCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { StateField, type Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { completeQuery, type MetadataSource } from '../../../query';
import { addCloser } from './closing';
import { isLong, LONG_TEXT_PAUSE } from './document';

export function completion(metadata: MetadataSource): Extension {
  return [
    typedAt,
    autocompletion({ override: [(context) => complete(context, metadata)], icons: false }),
    // Only an open list takes Tab, so the editor never traps the keyboard.
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  ];
}

/** When the text last changed, or 0 if that change took a completion. */
const typedAt = StateField.define<number>({
  create: () => 0,
  update(time, transaction) {
    if (!transaction.docChanged) return time;
    return transaction.isUserEvent('input.complete') ? 0 : Date.now();
  },
});

/** Completion reads the whole text, so in a long text it waits for a pause. False where typing went on. */
function pause(context: CompletionContext): Promise<boolean> {
  return new Promise((resolve) => {
    context.addEventListener('abort', () => resolve(false), { onDocChange: true });
    setTimeout(() => resolve(true), Math.max(0, context.state.field(typedAt) + LONG_TEXT_PAUSE - Date.now()));
  });
}

async function complete(context: CompletionContext, metadata: MetadataSource): Promise<CompletionResult | null> {
  if (isLong(context.state.doc) && !(await pause(context))) return null;
  const found = await completeQuery(context.state.doc.toString(), context.pos, metadata, context.explicit);
  if (!found) return null;
  const options = found.options.map(({ label, detail, insert, cursorOffset, reopen, from: start }): Completion => ({
    label,
    detail,
    apply: (view, picked, shared, to) => {
      const from = start ?? shared;
      const cursor = from + cursorOffset;
      // The user may type a template's closing quote or bracket too.
      const hasCloser = /^["')]/.test(insert.slice(cursorOffset));
      view.dispatch({
        changes: { from, to, insert },
        selection: { anchor: cursor },
        effects: hasCloser ? addCloser.of({ opened: cursor, from: cursor, to: cursor + 1 }) : [],
        annotations: pickedCompletion.of(picked),
        userEvent: 'input.complete',
      });
      if (reopen) startCompletion(view);
    },
  }));
  // The options come filtered, by display name as well.
  return { from: found.from, to: found.to, options, filter: false };
}
