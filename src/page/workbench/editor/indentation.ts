/** A line is indented one step further than the line that opens its block, and a closer as far as its opener. */
import { getIndentation, IndentContext, indentOnInput, indentService, indentString } from '@codemirror/language';
import { EditorState, type Extension, type StateCommand } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Block } from '../../../query';
import { readNearby } from './nearby';

/** Null keeps the indentation as it is. */
function indentationAt(context: IndentContext, offset: number): number | null {
  const mapped = readNearby(context.state, offset);
  const [token] = mapped.highlights({ from: offset, to: offset });
  // Inside a value, white space is data.
  if (token?.style === 'string' || token?.style === 'comment') return null;
  const block = innermost(mapped.blocks(), offset);
  if (!block) return null;
  const after = context.textAfterPos(offset);
  const startsWithCloser = after !== '' && block.close?.from === offset + after.search(/\S/);
  return context.lineIndent(block.open.from, -1) + (startsWithCloser ? 0 : context.unit);
}

function innermost(blocks: readonly Block[], offset: number): Block | undefined {
  let found: Block | undefined;
  // A block that was never closed ends with the block around it.
  let endedAt = 0;
  for (const block of blocks) {
    if (block.open.to > offset) break;
    if (block.close && block.close.from < offset) endedAt = Math.max(endedAt, block.close.to);
    else if (block.open.from >= endedAt) found = block;
  }
  return found;
}

/** Enter between an opener and its closer leaves the cursor on a line of its own. */
const openEmptyBlock: StateCommand = ({ state, dispatch }) => {
  const { from, empty } = state.selection.main;
  if (!empty || from === state.doc.lineAt(from).to) return false;
  const block = readNearby(state, from).blockAt(from);
  if (block?.open.to !== from || block.close?.from !== from) return false;
  const [inner = '', outer = ''] = [true, false].map((simulateDoubleBreak) => {
    const columns = getIndentation(new IndentContext(state, { simulateBreak: from, simulateDoubleBreak }), from);
    return `\n${indentString(state, columns ?? 0)}`;
  });
  const changes = { from, insert: inner + outer };
  dispatch(
    state.update({ changes, selection: { anchor: from + inner.length }, scrollIntoView: true, userEvent: 'input' }),
  );
  return true;
};

const LONE_CLOSER = [{ indentOnInput: /^\s*(?:[)\]]|<\/\S+>)$/ }];

export const indentation: Extension = [
  indentService.of(indentationAt),
  indentOnInput(),
  EditorState.languageData.of(() => LONE_CLOSER),
  keymap.of([{ key: 'Enter', run: openEmptyBlock }]),
];
