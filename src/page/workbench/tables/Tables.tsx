import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { messages } from '../../../messages';
import { lastOf, searchIn } from '../../../query';
import type { WorkbenchModel } from '../model';
import { Unloaded } from '../panel/Unloaded';
import { LongList, SearchBox } from './SearchedList';
import { TableView } from './TableView';

export function Tables({ model }: { readonly model: WorkbenchModel }): JSX.Element {
  const { tables: browser, panel } = model;
  const { value: tables, error } = panel.schema.tables();
  const search = useMemo(
    () => searchIn(tables ?? [], (each) => [each.displayName, each.logicalName, each.entitySetName]),
    [tables],
  );
  const typed = browser.search.value;
  const found = useMemo(() => search(typed), [search, typed]);
  const visit = lastOf(browser.trail.value);
  return (
    <>
      <SearchBox
        label={messages.tables.find}
        value={typed}
        onInput={(text) => {
          browser.search.value = text;
          browser.trail.value = [];
        }}
        onEnter={() => !visit && found[0] && browser.visit(found[0])}
      />
      {!tables && <Unloaded schema={panel.schema} error={error} consequence={messages.tables.off} />}
      {tables && visit && <TableView key={browser.trail.value.length} model={model} visit={visit} />}
      {tables && !visit && (
        <LongList items={found}>
          {(table) => (
            <button type="button" class="choice" onClick={() => browser.visit(table)}>
              <span>{table.displayName}</span> <code class="muted">{table.logicalName}</code>
            </button>
          )}
        </LongList>
      )}
    </>
  );
}
