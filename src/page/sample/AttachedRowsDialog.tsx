import { render, type JSX } from 'preact';
import { messages } from '../../messages';
import type { AttachedRows } from '../../sample/records/attachments';
import { Button } from '../common/Button';
import { Dialog } from '../common/Dialog';

const NAMED_ROWS = 5;

/** The dialog stands outside both tabs, since a clean-up can come to ask while either is hidden. */
export function askAboutAttachedRows(attached: readonly AttachedRows[], signal: AbortSignal): Promise<boolean> {
  if (signal.aborted) return Promise.resolve(false);
  const host = document.body.appendChild(document.createElement('div'));
  return new Promise((resolve) => {
    const decline = (): void => answer(false);
    const answer = (agreed: boolean): void => {
      signal.removeEventListener('abort', decline);
      render(null, host);
      host.remove();
      resolve(agreed);
    };
    signal.addEventListener('abort', decline);
    render(<AttachedRowsDialog attached={attached} answer={answer} />, host);
    // Enter must not delete anything. Cancel is the last button.
    [...host.querySelectorAll('button')].pop()?.focus();
  });
}

interface Props {
  readonly attached: readonly AttachedRows[];
  readonly answer: (agreed: boolean) => void;
}

function AttachedRowsDialog({ attached, answer }: Props): JSX.Element {
  const found = attached.some(({ names }) => names.length > 0);
  return (
    <Dialog
      title={found ? messages.records.attachedFound : messages.records.attachedUnknown}
      closeLabel={messages.common.cancel}
      onClose={() => answer(false)}
      actions={
        <Button icon="delete" onClick={() => answer(true)}>
          {messages.records.deleteAnyway}
        </Button>
      }
    >
      <p>{messages.records.cascadeWarning}</p>
      <ul class="attached-rows">
        {attached.map(({ kind, names, failure }) => (
          <li key={kind}>
            <strong>
              {failure
                ? messages.records.attached[kind].unchecked
                : messages.records.attached[kind].found(names.length)}
            </strong>{' '}
            {failure ?? messages.records.attachedNames(names.slice(0, NAMED_ROWS), names.length)}
          </li>
        ))}
      </ul>
      <p class="muted">{messages.records.checkedTables}</p>
    </Dialog>
  );
}
