import type { JSX } from 'preact';
import { messages } from '../../../messages';
import type { Piece } from '../../../query';
import { IconButton } from '../../common/IconButton';
import { useBuilding } from './building';

const SHOWN_LENGTH = 160;

export function PieceRow({ piece: { text, span, remove } }: { readonly piece: Piece }): JSX.Element {
  const { model, take } = useBuilding();
  const shown = text.replace(/\s+/g, ' ').slice(0, SHOWN_LENGTH) + (text.length > SHOWN_LENGTH ? '…' : '');
  return (
    <div class="builder-row">
      <button
        type="button"
        class="piece"
        title={messages.builder.selectPiece}
        onClick={() => model.editor.select(span)}
      >
        <code>{shown}</code>
      </button>
      {remove && <IconButton icon="close" label={messages.builder.remove(shown)} onClick={() => take(remove)} />}
    </div>
  );
}
