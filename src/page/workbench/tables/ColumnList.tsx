import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import {
  findTable,
  isLookup,
  kindOf,
  navigationsOf,
  ownColumns,
  propertyName,
  type ColumnMetadata,
  type NavigationProperty,
} from '../../../query';
import { Icon } from '../../common/Icon';
import { IconButton } from '../../common/IconButton';
import { byDisplayName } from '../panel/display-order';
import { Pending } from '../Pending';
import { useLoaded } from '../use-loaded';
import { Name } from './Name';
import { SearchedList } from './SearchedList';
import type { SectionProps } from './TableView';

interface Props extends SectionProps {
  readonly column: ColumnMetadata;
}

export function ColumnList({ model, table }: SectionProps): JSX.Element {
  const columns = useMemo(() => byDisplayName(ownColumns(table), (column) => column), [table]);
  const { tables } = messages;
  const chosen = model.tables.placeOf(table)?.columns.flatMap((each) => (each.kind === 'column' ? each.column : []));
  return (
    <SearchedList
      label={tables.searches.columns}
      empty={tables.empty.columns}
      items={columns}
      namesOf={(column) => [column.displayName, column.logicalName, propertyName(column), tables.types[column.type]]}
    >
      {(column) => <Column {...{ model, table, column }} isChosen={chosen?.includes(column) ?? false} />}
    </SearchedList>
  );
}

function Column({ isChosen, ...props }: Props & { readonly isChosen: boolean }): JSX.Element {
  const { model, table, column } = props;
  const { displayName, logicalName, type } = column;
  const [isOpen, setOpen] = useState(false);
  const { tables } = messages;
  const hasOptions = type !== 'ManagedProperty' && ['choice', 'multiSelect', 'boolean'].includes(kindOf(column) ?? '');
  const Details = isLookup(column) ? Targets : hasOptions && Options;
  return (
    <div class="entry">
      <p>
        <Name text={displayName} isLabel />
        {Details ? (
          <button
            type="button"
            class="link type"
            aria-label={tables.details(tables.types[type], displayName)}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            {tables.types[type]}
            <Icon name={isOpen ? 'chevronDown' : 'chevronRight'} />
          </button>
        ) : (
          <span class="muted">{tables.types[type]}</span>
        )}
        <IconButton
          icon={isChosen ? 'check' : 'add'}
          label={isChosen ? tables.isInQuery(displayName) : tables.addColumn(displayName)}
          onClick={isChosen ? undefined : () => model.tables.addColumn(table, column)}
        />
      </p>
      <p class="names">
        <Name text={logicalName} />
        {isLookup(column) && <Name prefix={tables.inOData} text={propertyName(column)} />}
      </p>
      {isOpen && Details && (
        <div class="entry-details">
          <Details {...props} />
        </div>
      )}
    </div>
  );
}

function Options({ model, table, column }: Props): JSX.Element {
  const { value: options, error } = useLoaded(() => model.org.metadata.options(table.logicalName, column), [column]);
  const { tables } = messages;
  if (!options) return <Pending error={error} />;
  return (
    <SearchedList
      label={tables.searches.options}
      empty={tables.empty.options}
      items={options}
      namesOf={({ label, value }) => [label, String(value)]}
      isInline
    >
      {({ label, value }) => (
        <p class="names">
          <Name text={String(value)} /> <Name text={label} isLabel />
        </p>
      )}
    </SearchedList>
  );
}

function Targets({ model, table, column }: Props): JSX.Element {
  const { metadata } = model.org;
  const { value: targets, error } = useLoaded(async () => {
    const [all, lookups] = await Promise.all([metadata.tables(), metadata.lookups(table.logicalName)]);
    return (lookups.get(column.logicalName)?.targets ?? []).map((name) => ({ name, target: findTable(all, name) }));
  }, [column]);
  const { tables } = messages;
  if (!targets) return <Pending error={error} />;
  const leadingTo = (name: string): NavigationProperty | undefined =>
    navigationsOf(table, column.logicalName).find(({ target }) => target === name);
  return (
    <SearchedList
      label={tables.searches.targets}
      empty={tables.empty.targets}
      items={targets}
      namesOf={({ name, target }) => [target?.displayName, name]}
      isInline
    >
      {({ name, target }) => (
        <p class="names">
          {target && (
            <button type="button" class="link" onClick={() => model.tables.visit(target, leadingTo(name))}>
              {target.displayName}
            </button>
          )}
          <Name text={name} />
        </p>
      )}
    </SearchedList>
  );
}
