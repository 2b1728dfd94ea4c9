import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { describeError } from '../../../web-api/errors';
import { listViews, loadView, type View } from '../../../web-api/views';
import { Dialog } from '../../common/Dialog';
import { Notice } from '../../common/Notice';
import { SearchField, withWords } from '../../common/SearchField';
import type { DialogProps } from '../dialogs/dialog-props';
import { Pending } from '../Pending';
import { Task, type TaskRun } from '../task';
import { useLoaded } from '../use-loaded';
import { describeView } from './view-kind';

/** A real org has thousands. */
const LISTED_VIEWS = 200;

export function ViewsDialog({ model, onClose }: DialogProps): JSX.Element {
  const { client } = model.org;
  const [search, setSearch] = useState('');
  const [openError, setOpenError] = useState<string>();
  const opening = useMemo(() => new Task(), []);
  useEffect(() => () => opening.stop(), []);
  const { value: views, error } = useLoaded((signal) => listViews(client, signal), []);

  function open(view: View): void {
    const work = async ({ signal, update }: TaskRun): Promise<void> => {
      const opened = await loadView(client, view, signal);
      update(() => {
        onClose();
        model.openView(opened);
      });
    };
    opening.start(messages.views.opening(view.name), work, (failure) => setOpenError(describeError(failure)));
  }

  const found = withWords(views ?? [], search, (view) => [view.name, describeView(view, view.table)]);
  return (
    <Dialog title={messages.views.open} onClose={onClose}>
      <SearchField label={messages.views.search} value={search} onInput={setSearch} />
      {openError !== undefined && <Notice tone="error">{openError}</Notice>}
      <div class="choice-list fixed">
        {!views || opening.isRunning ? (
          <Pending error={error} label={opening.progress.value} />
        ) : (
          found.slice(0, LISTED_VIEWS).map((view) => (
            <button key={view.id} type="button" class="choice" onClick={() => open(view)}>
              <span>{view.name}</span> <span class="muted">{describeView(view, view.table)}</span>
            </button>
          ))
        )}
      </div>
      <p class="muted" aria-live="polite">
        {views &&
          (found.length > LISTED_VIEWS
            ? messages.views.foundTooMany(found.length, LISTED_VIEWS)
            : messages.views.found(found.length))}
      </p>
    </Dialog>
  );
}
