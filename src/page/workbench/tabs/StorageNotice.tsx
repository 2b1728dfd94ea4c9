import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { Button } from '../../common/Button';
import { Notice } from '../../common/Notice';
import { saveQueriesFile } from '../storage/queries-file';
import type { TabsModel } from './model';

/** Stays for as long as a text on screen is not in the storage. */
export function StorageNotice({ tabs }: { readonly tabs: TabsModel }): JSX.Element | null {
  const unstored = tabs.unstored.value;
  if (!unstored.length) return null;
  const titles = tabs.titles.value;
  const named = tabs.list.value.map((tab, index) => ({ tab, name: titles[index] ?? '' }));
  const download = (): void =>
    saveQueriesFile(
      named.flatMap(({ tab: { editor }, name }) => (editor.isEmpty.value ? [] : { ...editor.inUse(), name })),
    );
  const action = (
    <Button small icon="download" onClick={download}>
      {messages.queries.downloadOpen}
    </Button>
  );
  return (
    <Notice tone="error" actions={action}>
      {messages.queries.notStored(named.filter(({ tab }) => unstored.includes(tab)).map(({ name }) => name))}
    </Notice>
  );
}
