import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messages } from '../../messages';
import {
  findTable,
  GUID,
  isLookup,
  navigationsOf,
  type ColumnMetadata,
  type TableMetadata,
  type TableSummary,
} from '../../query';
import { findRecord, searchRecords, type NamedRecord } from '../../web-api/records';
import { Combobox, type ComboboxProps } from '../common/Combobox';
import type { Option } from '../common/OptionList';
import { Picker } from '../common/Picker';
import type { WorkbenchModel } from './model';
import { useLoaded } from './use-loaded';

/** With more tables than this, as "Regarding" has, the user says which to look in. */
const MAX_SEARCHED_TABLES = 3;
const TYPING_PAUSE = 200;

export interface Subject {
  readonly table: TableMetadata;
  readonly column: ColumnMetadata;
}

interface Props extends Subject, Omit<ComboboxProps, 'find'> {
  readonly model: WorkbenchModel;
  /** The GUID in hand. `value` is shown until its record's name has come. */
  readonly id?: string;
  readonly onPick: (id: string) => void;
}

/** The tables whose rows a lookup or a key points to. */
async function targetsOf({ org: { metadata } }: WorkbenchModel, { table, column }: Subject): Promise<TableSummary[]> {
  if (!isLookup(column)) return column.logicalName === table.primaryIdAttribute ? [table] : [];
  const related = navigationsOf(table, column.logicalName).map(({ target }) => target);
  const names =
    column.type === 'Owner'
      ? ['systemuser', 'team']
      : related.length
        ? related
        : (await metadata.lookups(table.logicalName)).get(column.logicalName)?.targets;
  const tables = await metadata.tables();
  return [...new Set(names)].sort().flatMap((name) => findTable(tables, name) ?? []);
}

/** The record that a value points to. Undefined until it has come, and where it cannot be found. */
export function useRecord(model: WorkbenchModel, subject: Subject, value: string | undefined): NamedRecord | undefined {
  const id = GUID.exec(value?.trim() ?? '')?.[1]?.toLowerCase();
  // Its end draws the component again.
  useLoaded(async () => {
    if (!id || model.records.has(id)) return;
    const targets = (await targetsOf(model, subject)).slice(0, MAX_SEARCHED_TABLES);
    model.records.set(id, await findRecord(model.org.client, targets, id));
  }, [id]);
  return id === undefined ? undefined : model.records.get(id);
}

/** Finds a record by its name, and gives its GUID. A pasted GUID is taken as it is. */
export function RecordPicker({
  model,
  table,
  column,
  id: held,
  onPick,
  label,
  value,
  placeholder,
  autoFocus,
}: Props): JSX.Element {
  const { value: targets = [] } = useLoaded(() => targetsOf(model, { table, column }), [column]);
  const record = useRecord(model, { table, column }, held);
  const [chosen, setChosen] = useState<TableSummary>();
  const lookIn = targets.length > MAX_SEARCHED_TABLES ? (chosen ?? record?.table ?? targets[0]) : undefined;

  async function find(typed: string, signal: AbortSignal): Promise<Option[]> {
    const text = typed.trim();
    const id = GUID.exec(text)?.[1];
    if (id) return [{ label: id, pick: () => onPick(id) }];
    if (text) await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
    const searched = lookIn ? [lookIn] : (await targetsOf(model, { table, column })).slice(0, MAX_SEARCHED_TABLES);
    const failures: unknown[] = [];
    // A user may be allowed to read only some of the tables.
    const search = (target: TableSummary): ReturnType<typeof searchRecords> =>
      searchRecords(model.org.client, target, text, signal).catch((error: unknown) => (failures.push(error), []));
    const records = (await Promise.all(searched.map(search))).flat();
    if (!records.length && failures.length) throw failures[0];
    const rank = (name: string): number =>
      Number(name.toLowerCase() === text.toLowerCase()) + Number(name.toLowerCase().startsWith(text.toLowerCase()));
    return records
      .sort((a, b) => rank(b.name) - rank(a.name))
      .map((each) => ({
        label: each.name,
        // Several records may have one name.
        detail: records.some((other) => other !== each && other.name === each.name)
          ? `${each.table.displayName} ${each.id.slice(0, 8)}`
          : each.table.displayName,
        pick() {
          model.records.set(each.id.toLowerCase(), each);
          onPick(each.id);
        },
      }));
  }

  return (
    <>
      {lookIn && (
        <Picker
          label={messages.builder.lookIn}
          value={messages.builder.inTable(lookIn.displayName)}
          choices={() =>
            targets.map((each) => ({
              label: each.displayName,
              names: [each.logicalName],
              isChosen: each.logicalName === lookIn.logicalName,
              pick: () => setChosen(each),
            }))
          }
        />
      )}
      <Combobox
        {...{ label, placeholder, autoFocus }}
        value={record?.name || value}
        find={(typed, signal) => {
          const found = find(typed, signal);
          if (typed) model.runAfter(found);
          return found;
        }}
      />
    </>
  );
}
