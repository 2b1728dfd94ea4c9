/** Our language support, as CodeMirror extensions. */
import {
  acceptCompletion,
  autocompletion,
  pickedCompletion,
  startCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { history, historyKeymap, insertNewlineKeepIndent, standardKeymap } from '@codemirror/commands';
import { StateField, type Extension, type Text } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder, type DecorationSet } from '@codemirror/view';
import { completeQuery, highlight, type MetadataSource } from '../../../query';
import { underlines } from './underlines';

/** Past this, highlighting on each keystroke would make typing lag. */
const HIGHLIGHTED_CHARACTERS = 100_000;

export function queryExtensions(metadata: MetadataSource): Extension {
  return [
    history(),
    highlighting,
    underlines,
    autocompletion({ override: [(context) => complete(context, metadata)], icons: false }),
    keymap.of([
      // Only an open list takes Tab, so the editor never traps the keyboard.
      { key: 'Tab', run: acceptCompletion },
      { key: 'Enter', run: insertNewlineKeepIndent },
      ...standardKeymap,
      ...historyKeymap,
    ]),
    placeholder('Type or paste OData or FetchXML. Ctrl+Space completes, Ctrl+Enter runs.'),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Query', tabindex: '0' }),
  ];
}

const highlighting = StateField.define<DecorationSet>({
  create: (state) => decorate(state.doc),
  update: (decorations, change) => (change.docChanged ? decorate(change.newDoc) : decorations),
  provide: (field) => EditorView.decorations.from(field),
});

function decorate(text: Text): DecorationSet {
  const tokens = highlight(text.sliceString(0, HIGHLIGHTED_CHARACTERS)).filter(({ from, to }) => to > from);
  return Decoration.set(
    tokens.map(({ from, to, style }) => Decoration.mark({ class: `token-${style}` }).range(from, to)),
  );
}

async function complete(context: CompletionContext, metadata: MetadataSource): Promise<CompletionResult | null> {
  const found = await completeQuery(context.state.doc.toString(), context.pos, metadata, context.explicit);
  if (!found) return null;
  const options = found.options.map(({ label, detail, insert, cursorOffset, reopen }): Completion => ({
    label,
    detail,
    apply: (view, completion, from, to) => {
      view.dispatch({
        changes: { from, to, insert },
        selection: { anchor: from + cursorOffset },
        annotations: pickedCompletion.of(completion),
        userEvent: 'input.complete',
      });
      if (reopen) startCompletion(view);
    },
  }));
  // They come filtered, by display name as well.
  return { from: found.from, to: found.to, options, filter: false };
}
