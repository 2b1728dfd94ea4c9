import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/Dialog';
import type { StoredQuery } from '../editor/stored-queries';
import type { DialogProps } from './dialog-props';

const PREVIEW_CHARACTERS = 400;

export function HistoryDialog({ model, onClose }: DialogProps): JSX.Element {
  const entries = model.editor.history.value;
  const clear = entries.length > 0 && (
    <Button onClick={() => model.editor.clearHistory()}>{messages.workbench.clearHistory}</Button>
  );
  const open = ({ text, parameters }: StoredQuery): void => {
    onClose();
    model.open(text, undefined, parameters);
  };
  return (
    <Dialog title={messages.workbench.history} wide actions={clear} onClose={onClose}>
      {!entries.length && <p class="placeholder">{messages.workbench.historyIsEmpty}</p>}
      <div class="choice-list">
        {entries.map(({ text, parameters, at }) => (
          <button key={text} type="button" class="choice" onClick={() => open({ text, parameters })}>
            <code>{text.slice(0, PREVIEW_CHARACTERS)}</code>{' '}
            <span class="muted">
              {new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
            </span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
