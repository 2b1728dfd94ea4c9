import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { formatQuery, readQuery } from '../../../query';
import { describeError } from '../../../web-api/errors';
import { listViews, readView, type View } from '../../../web-api/views';
import { Dialog } from '../../common/Dialog';
import { Notice } from '../../common/Notice';
import { Pending } from '../Pending';
import { Task, type TaskRun } from '../task';
import { useLoaded } from '../use-loaded';
import { describeView } from '../view-kind';
import type { DialogProps } from './dialog-props';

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
      const xml = await readView(client, view, signal);
      update(() => {
        onClose();
        model.open(formatQuery(readQuery(xml)));
      });
    };
    opening.start(messages.views.opening(view.name), work, (failure) => setOpenError(describeError(failure)));
  }

  const words = search.toLowerCase().split(/\s+/);
  const found = (views ?? []).filter((view) => {
    const text = `${view.name} ${describeView(view, view.table)}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  return (
    <Dialog title={messages.views.open} onClose={onClose}>
      <label class="field">
        {messages.views.search}
        <input type="search" value={search} onInput={(event) => setSearch(event.currentTarget.value)} />
      </label>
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
