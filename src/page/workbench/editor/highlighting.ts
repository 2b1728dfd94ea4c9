/** Colours the visible text, and marks the pair of brackets or tags at the cursor. */
import type { EditorState, Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import { lastDocument } from './document';

const colours = ViewPlugin.define(
  (view) => ({
    decorations: colour(view),
    update({ startState, state, viewportMoved, changes }: ViewUpdate): void {
      const wasRead = startState.field(lastDocument).document !== state.field(lastDocument).document;
      this.decorations = wasRead || viewportMoved ? colour(view) : this.decorations.map(changes);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

function colour({ state, visibleRanges }: EditorView): DecorationSet {
  const marks = visibleRanges.flatMap((range) =>
    state
      .field(lastDocument)
      .highlights(range)
      .map(({ from, to, style }) =>
        Decoration.mark({ class: `token-${style}` }).range(Math.max(from, range.from), Math.min(to, range.to)),
      ),
  );
  return Decoration.set(marks);
}

const matched = Decoration.mark({ class: 'cm-matchingBracket' });

function markPair(state: EditorState): DecorationSet {
  const { empty, head } = state.selection.main;
  if (!empty) return Decoration.none;
  const mapped = state.field(lastDocument);
  const block = (head > 0 ? mapped.blockAt(head - 1) : undefined) ?? mapped.blockAt(head);
  if (!block?.close) return Decoration.none;
  const ends = [block.open, block.close].map((end) => mapped.tagName(end) ?? end);
  return Decoration.set(ends.map(({ from, to }) => matched.range(from, to)));
}

export const highlighting: Extension = [colours, EditorView.decorations.compute(['selection', lastDocument], markPair)];
