/** What the builder has no controls for is shown as a piece of the text. */
import type { QueryDocument } from '../document';
import type { Language } from '../language';
import { asWritten } from '../model/placeholders';
import type { Span } from '../model/syntax';
import type { Shape, Unshown } from './seat';
import type { Step } from './step';

export interface Piece {
  readonly kind: 'piece';
  readonly text: string;
  /** In the editor's text. */
  readonly span: Span;
  readonly remove?: Step;
}

/** What each part of the outline is made with. */
export interface Showing {
  readonly language: Language;
  readonly shape: Shape;
  readonly piece: (unshown: Unshown) => Piece;
}

export function pieceOf(document: QueryDocument, { span, remove }: Unshown): Piece {
  const { language, reading } = document;
  const cut = span ?? (remove && language.edit(reading, remove(reading.query))?.[0]) ?? { from: 0, to: 0 };
  // A removal takes a separator along.
  const [, before = '', text = ''] = /^([\s&;,?(]*)([^]*?)[\s&;,]*$/.exec(reading.text.slice(cut.from, cut.to)) ?? [];
  const own = before.includes('(') ? text.slice(0, -1) : text;
  const from = cut.from + before.length;
  return { kind: 'piece', text: asWritten(own), span: document.toEditor({ from, to: from + own.length }), remove };
}
