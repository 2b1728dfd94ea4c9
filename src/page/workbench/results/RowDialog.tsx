import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { cellOf, cellText, type RecordReference } from '../../../results/cell';
import type { ResultColumn } from '../../../results/column';
import { formOf, keyOfRow, loadRecord, recordUrl } from '../../../results/record';
import type { JsonObject } from '../../../web-api/json';
import { Checkbox } from '../../common/Checkbox';
import { Dialog } from '../../common/Dialog';
import { Icon } from '../../common/Icon';
import { IconButton } from '../../common/IconButton';
import { SHOWN_CHARACTERS } from '../../common/LongText';
import { Notice } from '../../common/Notice';
import { SearchField, withWords } from '../../common/SearchField';
import { MANY_COLUMNS } from '../grid/ColumnsDialog';
import type { GridModel } from '../grid/model';
import type { WorkbenchModel } from '../model';
import { Pending } from '../Pending';
import { useLoaded } from '../use-loaded';

/** A text of more characters gets the room of both its forms, where they are the same. */
const LONG_TEXT = 100;

interface Props {
  readonly model: WorkbenchModel;
  readonly grid: GridModel;
  /** The row's place in the grid. */
  readonly index: number;
}

/** One row, as a list of its columns. */
export function RowDialog({ model, grid, index }: Props): JSX.Element {
  const { grid: words } = messages;
  const { client, clientUrl } = model.org;
  const [wantsAll, setWantsAll] = useState(false);
  const [search, setSearch] = useState('');
  const rows = grid.rows.value;
  const row = rows[index] ?? {};
  const columns = grid.orderedColumns.value;
  const table = grid.source.value?.shape.table;
  const id = table && keyOfRow(row, columns, table);
  const showsAll = wantsAll && id !== undefined;
  const form = useLoaded(
    async (signal) => (table && id && (await formOf(client, table, id, row, signal))) || null,
    [id],
  );
  const whole = useLoaded(
    async (signal) => (table && showsAll ? loadRecord(client, table, id, signal) : undefined),
    [id, showsAll],
  );
  const listed = showsAll ? whole.value : { row, columns };
  const isLong = showsAll || columns.length >= MANY_COLUMNS;
  const found = withWords(listed?.columns ?? [], isLong ? search : '', ({ name, displayName }) => [name, displayName]);
  const go = (to: number): (() => void) | undefined => (rows[to] ? () => grid.openRow(to) : undefined);

  const link = form.value && (
    <a class="button" href={recordUrl(clientUrl, form.value)} target="_blank" rel="noopener">
      <Icon name="open" />
      {words.openInApp}
    </a>
  );
  return (
    <Dialog
      title={words.row(index + 1, rows.length)}
      wide
      actions={link}
      onClose={() => (grid.openedRow.value = undefined)}
    >
      <div class="row-commands">
        {id !== undefined && <Checkbox label={words.allColumns} checked={wantsAll} onChange={setWantsAll} />}
        <span class="muted toolbar-gap">
          {table && id === undefined ? words.noRecord : id !== undefined && form.value === null && words.noForm}
        </span>
        <IconButton icon="arrowUp" label={words.previousRow} onClick={go(index - 1)} />
        <IconButton icon="arrowDown" label={words.nextRow} onClick={go(index + 1)} />
      </div>
      {isLong && <SearchField label={words.findColumn} value={search} onInput={setSearch} />}
      {form.error !== undefined && <Notice tone="error">{form.error}</Notice>}
      <div class={isLong ? 'row-values long' : 'row-values'} role="group" aria-label={words.columns} tabIndex={0}>
        {listed ? <Values row={listed.row} columns={found} clientUrl={clientUrl} /> : <Pending error={whole.error} />}
      </div>
    </Dialog>
  );
}

interface ValuesProps {
  readonly row: JsonObject;
  readonly columns: readonly ResultColumn[];
  readonly clientUrl: string;
}

function Values({ row, columns, clientUrl }: ValuesProps): JSX.Element {
  const cut = (text: string): string =>
    text.length > SHOWN_CHARACTERS
      ? `${text.slice(0, SHOWN_CHARACTERS)} ${messages.grid.cutShort(SHOWN_CHARACTERS)}`
      : text;
  const linked = (text: string, record?: RecordReference): JSX.Element | string =>
    record ? (
      <a href={recordUrl(clientUrl, record)} target="_blank" rel="noopener">
        {text}
      </a>
    ) : (
      text
    );
  if (!columns.length) return <p class="placeholder">{messages.common.noMatch}</p>;
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">{messages.grid.column}</th>
          <th scope="col">{messages.results.formattedValue}</th>
          <th scope="col">{messages.results.rawValue}</th>
        </tr>
      </thead>
      <tbody>
        {columns.map((column) => {
          const cell = cellOf(row, column);
          const [shown, raw] = [cellText(cell, true), cellText(cell, false)];
          const isOneLongText = shown === raw && raw.length > LONG_TEXT;
          return (
            <tr key={column.name}>
              <th scope="row">
                {column.displayName} <code>{column.name}</code>
              </th>
              <td colSpan={isOneLongText ? 2 : 1}>{linked(cut(shown), cell.record)}</td>
              {!isOneLongText && (
                <td>
                  <code>{cell.value === null ? 'null' : cut(raw)}</code>
                </td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
