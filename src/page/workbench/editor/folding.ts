import { foldGutter, foldKeymap, foldService } from '@codemirror/language';
import type { EditorState, Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Span } from '../../../query';
import { lastDocument } from './document';

/** The inside of the first block that opens on the line and closes on a later one. */
function foldOfLine(state: EditorState, from: number, to: number): Span | null {
  const blocks = state.field(lastDocument).blocksOpening({ from, to });
  const block = blocks.find(({ close }) => close && close.from > to);
  return block?.close ? { from: block.open.to, to: block.close.from } : null;
}

export const folding: Extension = [
  foldService.of(foldOfLine),
  foldGutter({
    openText: '▾',
    closedText: '▸',
    domEventHandlers: {
      // A click in the gutter would take the keyboard away from the text.
      mousedown: (view) => {
        view.focus();
        return true;
      },
    },
    foldingChanged: ({ startState, state }) => startState.field(lastDocument) !== state.field(lastDocument),
  }),
  keymap.of(foldKeymap),
];
