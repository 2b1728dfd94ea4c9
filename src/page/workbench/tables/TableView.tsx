import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { messages } from '../../../messages';
import { findColumn, relationsOf, type TableMetadata } from '../../../query';
import { listViews } from '../../../web-api/views';
import { Button } from '../../common/Button';
import { IconButton } from '../../common/IconButton';
import { Tabs } from '../../common/Tabs';
import type { WorkbenchModel } from '../model';
import { Unloaded } from '../panel/Unloaded';
import { Pending } from '../Pending';
import { useLoaded } from '../use-loaded';
import { describeView } from '../views/view-kind';
import { ColumnList } from './ColumnList';
import { SECTIONS, type Visit } from './model';
import { Name } from './Name';
import { SearchedList } from './SearchedList';

export interface SectionProps {
  readonly model: WorkbenchModel;
  readonly table: TableMetadata;
}

const LISTS = { columns: ColumnList, relationships: RelationshipList, keys: KeyList, views: ViewList };

export function TableView({ model, visit }: { readonly model: WorkbenchModel; readonly visit: Visit }): JSX.Element {
  const { tables: browser, panel } = model;
  const { table: summary, section = 'columns' } = visit;
  const { value: table, error } = panel.schema.table(summary.logicalName);
  const { tables } = messages;
  const before = browser.trail.value.slice(-2, -1)[0]?.table.displayName;
  const List = LISTS[section];
  return (
    <>
      <div class="table-head">
        <IconButton
          icon="arrowLeft"
          label={before ? tables.backTo(before) : tables.backToList}
          onClick={() => browser.back()}
        />
        <h2>{summary.displayName}</h2>
        <Button
          small
          icon="play"
          title={tables.startHint}
          aria-busy={browser.opening.isRunning}
          onClick={() => browser.startQuery(summary)}
        >
          {tables.start}
        </Button>
      </div>
      <p class="names">
        <Name text={summary.logicalName} /> <Name prefix={tables.inOData} text={summary.entitySetName} />
      </p>
      <Tabs
        name="table"
        label={summary.displayName}
        tabs={SECTIONS.map((id) => ({ id, label: tables.sections[id] }))}
        selected={section}
        onSelect={(id) => browser.showSection(id)}
      />
      <div
        class="table-section"
        role="tabpanel"
        id={`table-panel-${section}`}
        aria-labelledby={`table-tab-${section}`}
        data-part
      >
        {table ? (
          <List model={model} table={table} />
        ) : (
          <Unloaded schema={panel.schema} error={error} consequence={tables.notLoaded} />
        )}
      </div>
    </>
  );
}

function RelationshipList({ model, table }: SectionProps): JSX.Element {
  const { value: all = [] } = model.panel.schema.tables();
  const relations = useMemo(() => relationsOf(table, all), [table, all]);
  const { tables } = messages;
  return (
    <SearchedList
      label={tables.searches.relationships}
      empty={tables.empty.relationships}
      items={relations}
      namesOf={({ displayName, target, navigation }) => [
        displayName,
        target.displayName,
        navigation.name,
        target.logicalName,
        'lookup' in navigation ? navigation.lookup : navigation.intersect,
        tables.kinds[navigation.kind],
      ]}
    >
      {({ displayName, target, navigation }) => (
        <div class="entry">
          <p>
            <button type="button" class="link" onClick={() => model.tables.visit(target, navigation)}>
              {navigation.kind === 'manyToOne' ? tables.lookupTo(displayName, target.displayName) : displayName}
            </button>
            <span class="muted">{tables.kinds[navigation.kind]}</span>
          </p>
          <p class="names">
            <Name text={navigation.name} />
            <Name prefix={tables.by} text={'lookup' in navigation ? navigation.lookup : navigation.intersect} />
          </p>
        </div>
      )}
    </SearchedList>
  );
}

function KeyList({ model, table }: SectionProps): JSX.Element {
  const { value: keys, error } = useLoaded(() => model.org.metadata.keys(table.logicalName), [table]);
  const { tables } = messages;
  if (!keys) return <Pending error={error} />;
  const labelOf = (name: string): string => findColumn(table, name)?.displayName ?? name;
  return (
    <SearchedList
      label={tables.searches.keys}
      empty={tables.empty.keys}
      items={keys}
      namesOf={({ displayName, logicalName, columns }) => [
        displayName,
        logicalName,
        ...columns,
        ...columns.map(labelOf),
      ]}
    >
      {({ displayName, logicalName, columns }) => (
        <div class="entry">
          <p class="names">
            <Name text={displayName} isLabel /> <Name text={logicalName} />
          </p>
          {columns.map((name) => (
            <p key={name} class="names">
              <span class="muted">{labelOf(name)}</span> <Name text={name} />
            </p>
          ))}
        </div>
      )}
    </SearchedList>
  );
}

function ViewList({ model, table }: SectionProps): JSX.Element {
  const { value: views, error } = useLoaded(
    (signal) => listViews(model.org.client, signal, table.logicalName),
    [table],
  );
  const { tables } = messages;
  if (!views) return <Pending error={error} />;
  return (
    <SearchedList
      label={tables.searches.views}
      empty={tables.empty.views}
      items={views}
      namesOf={({ name, id }) => [name, id]}
    >
      {(view) => (
        <div class="entry">
          <p>
            <Name text={view.name} isLabel />
            <span class="muted">{describeView(view)}</span>
            <IconButton icon="open" label={tables.openView(view.name)} onClick={() => model.tables.openView(view)} />
          </p>
          <p class="names">
            <Name text={view.id} />
          </p>
        </div>
      )}
    </SearchedList>
  );
}
