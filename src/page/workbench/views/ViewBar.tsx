import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { describeError } from '../../../web-api/errors';
import { ViewChangedError } from '../../../web-api/save-view';
import { loadView, type OpenedView } from '../../../web-api/views';
import { Button } from '../../common/Button';
import { Icon } from '../../common/Icon';
import { IconButton } from '../../common/IconButton';
import type { WorkbenchModel } from '../model';
import type { QueryTab } from '../tabs/query-tab';
import { draftView } from './saving';

/** Names the view that a query came from, and saves a personal one back. It takes no room for any other query. */
export function ViewBar({
  model,
  tab,
}: {
  readonly model: WorkbenchModel;
  readonly tab: QueryTab;
}): JSX.Element | null {
  const { views: words } = messages;
  const isSaving = tab.isSaving.value;
  const isOff = isSaving || tab.editor.isEmpty.value;
  const view = tab.view.value;
  if (!view) return null;

  function openTheirs(changed: OpenedView): void {
    loadView(model.org.client, changed).then(
      (present) => model.openView(present),
      (error: unknown) => (tab.message.value = { tone: 'error', text: describeError(error) }),
    );
  }

  async function update(opened: OpenedView): Promise<void> {
    tab.isSaving.value = true;
    tab.message.value = undefined;
    try {
      await (await draftView(model.org, tab)).update(opened);
    } catch (error) {
      const action =
        error instanceof ViewChangedError ? { label: words.openTheirs, run: () => openTheirs(opened) } : undefined;
      tab.message.value = { tone: 'error', text: `${words.updateFailed} ${describeError(error)}`, action };
    }
    tab.isSaving.value = false;
  }

  return (
    <div class="view-bar">
      <Icon name="table" />
      <p>{words.from[view.kind](view.name, view.table)}</p>
      {view.kind === 'personal' && (
        <Button small title={words.updateHint} aria-disabled={isOff} onClick={() => isOff || void update(view)}>
          {isSaving ? words.saving : words.update}
        </Button>
      )}
      <IconButton icon="close" label={words.detach} onClick={() => tab.follow(undefined)} />
    </div>
  );
}
