/** Ctrl+/ comments whole lines, and as many more as it takes to leave no half of a block or of a tag. */
import { toggleLineComment } from '@codemirror/commands';
import { EditorState, StateField, type ChangeSpec, type Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { overlap, type QueryDocument, type Span } from '../../../query';
import { lastDocument, readWhole } from './document';

type CommentTokens = QueryDocument['language']['comment'];
type BlockTokens = NonNullable<CommentTokens['block']>;

/** An XML comment may not hold `--`, so it cannot hold another comment. A backslash keeps the hyphens apart. */
const BETWEEN_HYPHENS = /-(?=\\*-)/g;
const ESCAPE_BETWEEN_HYPHENS = /-(?=\\+-)/g;

/** A text that is all comment shows no language, so it keeps the tokens that made it so. */
const commentTokens = StateField.define<CommentTokens>({
  create: (state) => state.field(lastDocument).document.language.comment,
  update: (tokens, { state }) => tokensOf(state.field(lastDocument).document, tokens),
});

function tokensOf({ highlights, language }: QueryDocument, earlier: CommentTokens): CommentTokens {
  return highlights.length && highlights.every(({ style }) => style === 'comment') ? earlier : language.comment;
}

function toggleComment(view: EditorView): boolean {
  const { state } = view;
  const { document } = readWhole(state);
  const { block } = tokensOf(document, state.field(commentTokens));
  const { from, to } = state.selection.main;
  // A selection that ends at the start of a line holds nothing of that line.
  const selected = linesOf(state, { from, to: to > from && state.doc.lineAt(to).from === to ? to - 1 : to });
  const lines = widen(state, document, selected);
  if (!block) {
    // The selection lets the same key bring all the lines back.
    if (lines !== selected) view.dispatch({ selection: { anchor: lines.from, head: lines.to } });
    return toggleLineComment(view);
  }
  const changes = state.changes(uncomment(document, lines, block) ?? comment(document, lines, block));
  const isBlank = !state.sliceDoc(lines.from, lines.to).trim();
  const selection = isBlank ? { anchor: lines.to + block.open.length + 1 } : undefined;
  view.dispatch({ changes, selection, userEvent: 'input.comment' });
  return true;
}

function linesOf({ doc }: EditorState, { from, to }: Span): Span {
  return { from: doc.lineAt(from).from, to: doc.lineAt(to).to };
}

function widen(state: EditorState, document: QueryDocument, selected: Span): Span {
  const wholes = [
    ...document.blocks.map(({ open, close = open }) => [open, close] as const),
    ...unbreakable(document).map((span) => [span, span] as const),
  ];
  for (let lines = selected; ;) {
    let { from, to } = lines;
    for (const [first, last] of wholes) {
      if (overlap(first, lines) || overlap(last, lines))
        [from, to] = [Math.min(from, first.from), Math.max(to, last.to)];
    }
    if (from === lines.from && to === lines.to) return lines;
    lines = linesOf(state, { from, to });
  }
}

/** Every token, and every tag from the bracket before its name to the bracket that ends it. */
function unbreakable({ text, highlights }: QueryDocument): Span[] {
  const spans: Span[] = [...highlights];
  let tagStart: number | undefined;
  highlights.forEach(({ from, to, style }, index) => {
    if (style === 'tag') tagStart = highlights[index - 1]?.from ?? from;
    if (tagStart === undefined || style !== 'punctuation' || text[to - 1] !== '>') return;
    spans.push({ from: tagStart, to });
    tagStart = undefined;
  });
  return spans;
}

function comment({ text }: QueryDocument, lines: Span, { open, close }: BlockTokens): ChangeSpec {
  const content = text.slice(lines.from, lines.to);
  return [
    { from: lines.from + content.search(/\S|$/), insert: `${open} ` },
    ...endsOfMatches(text, lines, BETWEEN_HYPHENS).map((from) => ({ from, insert: '\\' })),
    { from: lines.to, insert: ` ${close}` },
  ];
}

/** Undefined where the lines hold more than comments. */
function uncomment({ text, highlights }: QueryDocument, lines: Span, tokens: BlockTokens): ChangeSpec | undefined {
  const { open, close } = tokens;
  const found = highlights.filter((each) => overlap(each, lines));
  const isComment = ({ from, to }: Span): boolean => text.startsWith(open, from) && text.endsWith(close, to);
  if (!found.length || !found.every(isComment)) return undefined;
  return found.map(({ from, to }) => {
    const inside = { from: from + open.length, to: to - close.length };
    if (text[inside.from] === ' ') inside.from++;
    if (inside.to > inside.from && text[inside.to - 1] === ' ') inside.to--;
    const escapes = endsOfMatches(text, inside, ESCAPE_BETWEEN_HYPHENS).map((at) => ({ from: at, to: at + 1 }));
    return [{ from, to: inside.from }, ...escapes, { from: inside.to, to }];
  });
}

function endsOfMatches(text: string, { from, to }: Span, pattern: RegExp): number[] {
  return Array.from(text.slice(from, to).matchAll(pattern), (match) => from + match.index + match[0].length);
}

export const comments: Extension = [
  commentTokens,
  EditorState.languageData.of((state) => [{ commentTokens: state.field(commentTokens) }]),
  keymap.of([{ key: 'Mod-/', run: toggleComment }]),
];
