import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/Dialog';
import { FileButton } from '../../common/FileButton';
import { IconButton } from '../../common/IconButton';
import { SearchField } from '../../common/SearchField';
import { MessageNotice } from '../MessageNotice';
import { isSameQuery } from '../storage/items';
import { saveQueriesFile } from '../storage/queries-file';
import type { SavedQuery } from '../storage/saved-queries';
import type { Message } from '../tabs/query-tab';
import type { DialogProps } from './dialog-props';
import { foundQueries, QueryChoice } from './QueryChoice';

export function SavedQueriesDialog({ model, onClose }: DialogProps): JSX.Element {
  const { saved, tabs } = model;
  const { queries: words } = messages;
  const [search, setSearch] = useState('');
  // Each change of the list has a message.
  const [message, setMessage] = useState<Message>();
  const all = useMemo(() => saved.list(), [message]);
  const found = foundQueries(all, search);

  function open({ name, text, parameters }: SavedQuery): void {
    onClose();
    const isOpen = tabs.list.value.find(
      (tab) => tab.name.value === name && isSameQuery(tab.editor.inUse(), { text, parameters }),
    );
    if (isOpen) tabs.select(isOpen);
    else model.open({ name, text, parameters });
  }

  function remove(query: SavedQuery): void {
    const undo = (): void =>
      setMessage(saved.save(query, query.id) ? undefined : { tone: 'error', text: words.noRoom, action });
    const action = { label: messages.workbench.undo, run: undo };
    saved.remove(query);
    tabs.storeAgain();
    model.history.add(query);
    setMessage({ tone: 'info', text: words.deleted(query.name), action });
  }

  const actions = (
    <>
      <FileButton icon="upload" accept=".json" onFile={(file) => void model.importQueries(file).then(setMessage)}>
        {words.importFile}
      </FileButton>
      <Button
        icon="download"
        title={words.exportHint}
        disabled={!all.length}
        onClick={() => saveQueriesFile(saved.list())}
      >
        {words.exportFile}
      </Button>
    </>
  );
  return (
    <Dialog title={words.saved} wide actions={actions} onClose={onClose}>
      {all.length > 0 && <SearchField label={words.search} value={search} onInput={setSearch} />}
      <div class="choice-list fixed">
        {found.map((query) => (
          <div key={query.id} class="choice-row">
            <QueryChoice query={query} onClick={() => open(query)} />
            <IconButton icon="delete" label={words.remove(query.name)} onClick={() => remove(query)} />
          </div>
        ))}
        {!found.length && <p class="placeholder">{all.length ? messages.common.noMatch : words.noneSaved}</p>}
      </div>
      <div aria-live="polite">
        {message && <MessageNotice message={message} onDismiss={() => setMessage(undefined)} />}
      </div>
    </Dialog>
  );
}
