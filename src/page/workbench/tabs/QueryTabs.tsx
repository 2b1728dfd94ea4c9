import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { Icon } from '../../common/Icon';
import { IconButton } from '../../common/IconButton';
import { MenuButton, type Command } from '../../common/Menu';
import { Spinner } from '../../common/Spinner';
import { Tabs } from '../../common/Tabs';
import type { DialogProps } from '../dialogs/dialog-props';
import { RenameDialog, SaveQueryDialog } from '../dialogs/NameDialogs';
import { SavedQueriesDialog } from '../dialogs/SavedQueriesDialog';
import type { WorkbenchModel } from '../model';
import type { QueryTab } from './query-tab';

const DIALOGS = { rename: RenameDialog, save: SaveQueryDialog, saved: SavedQueriesDialog };
const MIDDLE_BUTTON = 1;

export function QueryTabs({ model }: { readonly model: WorkbenchModel }): JSX.Element {
  const { tabs, tab: selected } = model;
  const { queries: words } = messages;
  const element = useRef<HTMLDivElement>(null);
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const OpenDialog: ((props: DialogProps) => JSX.Element) | undefined = dialog && DIALOGS[dialog];
  const [list, titles] = [tabs.list.value, tabs.titles.value];
  useLayoutEffect(() => {
    const strip = element.current;
    const reveal = (): void =>
      strip?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    const observer = new ResizeObserver(reveal);
    if (strip) observer.observe(strip);
    reveal();
    return () => observer.disconnect();
  }, [selected, titles.join()]);

  function add(): void {
    tabs.add();
    model.focusEditor();
  }

  function commands(): Command[] {
    const others = list.filter((tab) => tab !== selected);
    const [closed] = tabs.closed.list();
    return [
      { label: words.save, run: selected.editor.isEmpty.value ? undefined : () => setDialog('save') },
      { label: words.saved, run: () => setDialog('saved') },
      { label: words.rename, run: () => setDialog('rename'), isApart: true },
      { label: words.close, run: () => tabs.close(selected) },
      { label: words.closeOthers, run: others.length ? () => others.forEach((tab) => tabs.close(tab)) : undefined },
      { label: words.reopen, run: closed && (() => tabs.reopen(closed)) },
    ];
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Delete') tabs.close(selected);
    else if (event.key === 'F2') setDialog('rename');
  }

  // A button inside a tab would be hidden from screen readers, whose users have Delete and the menu.
  const labelOf = (tab: QueryTab, title: string): JSX.Element => (
    <span
      class="query-tab"
      title={`${title}\n${words.tabHint}`}
      onDblClick={() => setDialog('rename')}
      onAuxClick={({ button }) => button === MIDDLE_BUTTON && tabs.close(tab)}
    >
      {tab !== selected && <Activity tab={tab} />}
      <span class="query-title">{title}</span>
      <span
        class="query-close"
        aria-hidden
        title={words.close}
        onDblClick={(event) => event.stopPropagation()}
        onClick={(event) => {
          event.stopPropagation();
          tabs.close(tab);
        }}
      >
        <Icon name="close" />
      </span>
    </span>
  );

  return (
    <div class="query-tabs" data-part>
      <div ref={element} class="query-tab-list" onKeyDown={onKeyDown}>
        <Tabs
          name="query"
          label={words.tabList}
          tabs={list.map((tab, index) => ({ id: tab.key, label: labelOf(tab, titles[index] ?? '') }))}
          selected={selected.key}
          onSelect={(key) => tabs.select(list.find((tab) => tab.key === key) ?? selected)}
        />
      </div>
      <IconButton icon="add" label={words.add} onClick={add} />
      <span class="toolbar-gap" />
      <MenuButton label={words.menu} commands={commands} />
      {OpenDialog && <OpenDialog model={model} onClose={() => setDialog(undefined)} />}
    </div>
  );
}

/** What goes on in a tab that is out of sight. */
function Activity({ tab }: { readonly tab: QueryTab }): JSX.Element | null {
  if (tab.isBusy || tab.isSaving.value) return <Spinner />;
  const exported = tab.exports.outcome.value?.kind;
  const hasFailed =
    tab.results.failure.value ??
    (tab.message.value?.tone === 'error' || exported === 'failed' || exported === 'withheld');
  return hasFailed ? (
    <span class="query-failed" title={messages.queries.failed}>
      <Icon name="error" />
    </span>
  ) : null;
}
