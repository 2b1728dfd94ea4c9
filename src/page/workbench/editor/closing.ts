/**
 * Adds the closer of a bracket, a quote or a start tag as it is typed, and takes that closer away again if the user
 * types it too. CodeMirror's `closeBrackets` needs a grammar to know a string, forgets a closer once the cursor leaves
 * the line, and knows no tags.
 */
import {
  EditorState,
  StateEffect,
  StateField,
  type ChangeDesc,
  type Extension,
  type StateCommand,
  type Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Block, Span } from '../../../query';
import { readNearby } from './nearby';
import type { MappedDocument } from './document';

/** A closer that the editor added. */
interface Added extends Span {
  /** Where its opener ends. */
  readonly opened: number;
}

const BRACKETS: Readonly<Record<string, string>> = { '(': ')', '[': ']' };
const QUOTES = ["'", '"'];
/** Before anything else, a bracket or a quote is being put in front of its content. */
const CLOSES_BEFORE = /^[\s)\],;&/<>]?$/;
/** A quote straight after a word is an apostrophe, after a backslash an escape, and after a tag part of a text. */
const NO_QUOTE_AFTER = /(?:[\p{L}\p{N}_\\]|>\s*)$/u;

export const addCloser = StateEffect.define<Added>({ map: move });

/** Undefined where the change edits the closer itself. */
function move(closer: Added, changes: ChangeDesc): Added | undefined {
  // CodeMirror maps a filter's effects through an empty change that is shorter than the new text.
  if (changes.empty) return closer;
  const { opened, from, to } = closer;
  const moved = { opened: changes.mapPos(opened, -1), from: changes.mapPos(from, 1), to: changes.mapPos(to, -1) };
  return moved.to - moved.from === to - from && changes.touchesRange(from, to) !== 'cover' ? moved : undefined;
}

/** The added closers of the blocks that the cursor has not left, the innermost first. */
const added = StateField.define<readonly Added[]>({
  create: () => [],
  update(closers, { changes, effects, newSelection: { main } }) {
    const fresh = effects.flatMap((effect) => (effect.is(addCloser) ? effect.value : []));
    return [...fresh, ...closers.flatMap((closer) => move(closer, changes) ?? [])].filter(
      ({ opened, from }) => opened <= main.from && main.to <= from,
    );
  },
});

/** The one character that a transaction types at the cursor. */
function typedBy(transaction: Transaction): string | undefined {
  const { startState, newDoc, newSelection } = transaction;
  const { empty, head } = startState.selection.main;
  const isOneKey = empty && newDoc.length === startState.doc.length + 1 && newSelection.main.head === head + 1;
  const isTyped = transaction.isUserEvent('input.type') && !transaction.isUserEvent('input.type.compose');
  return isOneKey && isTyped ? newDoc.sliceString(head, head + 1) : undefined;
}

/** Where the user has just written the closer that comes next, the added closer goes, with the white space before it. */
function dropAdded(transaction: Transaction, typed: string | undefined): TransactionSpec | undefined {
  const { startState, changes, newDoc, newSelection } = transaction;
  const next = startState.field(added)[0];
  const closer = next && move(next, changes);
  if (!closer) return undefined;
  const { head } = newSelection.main;
  const text = newDoc.sliceString(closer.from, closer.to);
  // A completion may finish an end tag, but its brackets and quotes come in pairs of their own.
  const mayClose = typed !== undefined || (text.length > 1 && transaction.isUserEvent('input.complete'));
  if (!mayClose || head > closer.from || newDoc.sliceString(head - text.length, head) !== text) return undefined;
  if (newDoc.sliceString(head, closer.from).trim()) return undefined;
  return { changes: { from: head, to: closer.to }, sequential: true };
}

function addFor(transaction: Transaction, typed: string | undefined): TransactionSpec | undefined {
  const { head } = transaction.newSelection.main;
  const insert = typed && closerFor(transaction, typed, head);
  if (!insert) return undefined;
  return {
    changes: { from: head, insert },
    selection: { anchor: head },
    effects: addCloser.of({ opened: head, from: head, to: head + insert.length }),
    sequential: true,
  };
}

/** `transaction.state` costs a reading, so it is touched only for a character that may open something. */
function closerFor(transaction: Transaction, typed: string, head: number): string | undefined {
  if (typed === '>') return missingCloser(transaction.state, head);
  const { newDoc } = transaction;
  if (!CLOSES_BEFORE.test(newDoc.sliceString(head, head + 1))) return undefined;
  if (typed in BRACKETS) return missingCloser(transaction.state, head);
  if (!QUOTES.includes(typed)) return undefined;
  if (NO_QUOTE_AFTER.test(newDoc.sliceString(Math.max(0, head - 100), head - 1))) return undefined;
  const isInsideToken = readNearby(transaction.state, head).highlights({ from: head - 1, to: head - 1 }).length > 0;
  return isInsideToken ? undefined : typed;
}

/** The closer of the block that opens at `head`, unless the text already has enough of those. */
function missingCloser(state: EditorState, head: number): string | undefined {
  const mapped = readNearby(state, head);
  const [block] = mapped.blocksOpening({ from: head - 1, to: head });
  const closer = block && closerOf(block, mapped, state);
  if (!closer) return undefined;
  // The new block may have taken the closer of a block around it, of another kind or of its own.
  const tookOtherKind = block.close && !closer.endsWith(state.sliceDoc(block.close.to - 1, block.close.to));
  const lacksCloser = (each: Block): boolean =>
    !each.close && each.open.to <= head && closerOf(each, mapped, state) === closer;
  return tookOtherKind || mapped.blocks().some(lacksCloser) ? closer : undefined;
}

function closerOf({ open }: Block, mapped: MappedDocument, state: EditorState): string | undefined {
  const name = mapped.tagName(open);
  return name ? `</${state.sliceDoc(name.from, name.to)}>` : BRACKETS[state.sliceDoc(open.from, open.to)];
}

/** Backspace on an opener takes along the closer that was added for it. */
const deletePair: StateCommand = ({ state, dispatch }) => {
  const { head } = state.selection.main;
  const closer = state.field(added)[0];
  if (closer?.opened !== head || closer.from !== head) return false;
  dispatch(state.update({ changes: { from: head - 1, to: closer.to }, userEvent: 'delete.backward' }));
  return true;
};

export const closing: Extension = [
  added,
  EditorState.transactionFilter.of((transaction) => {
    const typed = typedBy(transaction);
    const follows = dropAdded(transaction, typed) ?? addFor(transaction, typed);
    return follows ? [transaction, follows] : transaction;
  }),
  keymap.of([{ key: 'Backspace', run: deletePair }]),
];
