import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/Dialog';
import { Notice } from '../../common/Notice';
import { SearchField } from '../../common/SearchField';
import type { ClosedTab } from '../storage/closed-tabs';
import type { HistoryEntry } from '../storage/history';
import type { DialogProps } from './dialog-props';
import { foundQueries, QueryChoice } from './QueryChoice';

export function HistoryDialog({ model, onClose }: DialogProps): JSX.Element {
  const { history, tabs } = model;
  const { workbench: words } = messages;
  const [search, setSearch] = useState('');
  const read = (): { closed: ClosedTab[]; ran: HistoryEntry[] } => ({
    closed: tabs.closed.list(),
    ran: history.list(),
  });
  const [all, setAll] = useState(read);
  const [closed, ran] = [foundQueries(all.closed, search), foundQueries(all.ran, search)];
  const isEmpty = !all.closed.length && !all.ran.length;

  function clear(list: { clear(): void }): void {
    list.clear();
    tabs.storeAgain();
    setAll(read);
  }

  function reopen(tab: ClosedTab): void {
    onClose();
    tabs.reopen(tab);
  }

  function open({ text, parameters }: HistoryEntry): void {
    onClose();
    model.open({ text, parameters });
  }

  const action = all.ran.length > 0 && <Button onClick={() => clear(history)}>{words.clearHistory}</Button>;
  return (
    <Dialog title={words.history} wide actions={action} onClose={onClose}>
      {!history.isAllStored && <Notice tone="warning">{words.historyNotStored}</Notice>}
      {isEmpty ? (
        <p class="placeholder">{words.historyIsEmpty}</p>
      ) : (
        <>
          <SearchField label={words.searchHistory} value={search} onInput={setSearch} />
          <div class="choice-list fixed">
            {ran.map((entry) => (
              <QueryChoice key={entry.text} query={entry} onClick={() => open(entry)} />
            ))}
            {closed.length > 0 && (
              <div class="choice-heading">
                <h3>{words.closedTabs}</h3>
                <Button appearance="subtle" small onClick={() => clear(tabs.closed)}>
                  {words.clearClosedTabs}
                </Button>
              </div>
            )}
            {closed.map((tab) => (
              <QueryChoice key={tab.id} query={tab} onClick={() => reopen(tab)} />
            ))}
            {!closed.length && !ran.length && <p class="placeholder">{messages.common.noMatch}</p>}
          </div>
        </>
      )}
    </Dialog>
  );
}
