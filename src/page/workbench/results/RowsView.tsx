import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { cellOf, cellText } from '../../../results/cell';
import type { CollectionColumn, ResultColumn } from '../../../results/column';
import { columnsOf } from '../../../results/columns';
import type { JsonObject } from '../../../web-api/json';
import { loadCollection, type Collection } from '../../../web-api/paging/collection';
import { Dialog } from '../../common/Dialog';
import { LongText } from '../../common/LongText';
import { Notice } from '../../common/Notice';
import { Grid } from '../grid/Grid';
import { GridModel } from '../grid/model';
import { SelectionBar } from '../grid/SelectionBar';
import type { WorkbenchModel } from '../model';
import { Pending } from '../Pending';
import { useLoaded } from '../use-loaded';
import { GridTools } from './GridTools';
import { RowDialog } from './RowDialog';

interface Props {
  readonly model: WorkbenchModel;
  readonly label: string;
  readonly grid: GridModel;
}

/** A grid whose parts can be opened: a row as a list, a value to read it whole, a collection as a grid of its own. */
export function RowsView({ model, label, grid }: Props): JSX.Element {
  const [opened, setOpened] = useState<{ readonly row: JsonObject; readonly column: ResultColumn }>();
  const openedRow = grid.openedRow.value;
  return (
    <>
      <Grid {...{ label, grid }} clientUrl={model.org.clientUrl} onOpen={(row, column) => setOpened({ row, column })} />
      {openedRow !== undefined && <RowDialog model={model} grid={grid} index={openedRow} />}
      {opened && (
        <Dialog
          title={opened.column.name}
          wide={opened.column.kind === 'collection'}
          onClose={() => setOpened(undefined)}
        >
          <OpenedCell model={model} {...opened} />
        </Dialog>
      )}
    </>
  );
}

function OpenedCell({
  model,
  row,
  column,
}: Pick<Props, 'model'> & { readonly row: JsonObject; readonly column: ResultColumn }): JSX.Element {
  const cell = cellOf(row, column);
  if (cell.collection && column.kind === 'collection')
    return <CollectionRows {...{ model, column }} sent={cell.collection} />;
  if (cell.value === null) return <p class="muted">{messages.results.nullCell}</p>;
  return (
    <>
      {cell.formatted !== undefined && <LongText label={messages.results.formattedValue} text={cell.formatted} />}
      <LongText label={messages.results.rawValue} text={cellText(cell, false)} />
    </>
  );
}

function CollectionRows({
  model,
  column,
  sent,
}: Pick<Props, 'model'> & { readonly column: CollectionColumn; readonly sent: Collection }): JSX.Element {
  const { value, error } = useLoaded(async (signal) => {
    const { rows, whole } = await loadCollection(model.org.client, sent, signal);
    const { shape } = column;
    return { rows, whole, grid: GridModel.of({ shape, rows, columns: columnsOf(shape, rows) }, model.settings) };
  }, []);
  if (!value) return <Pending error={error} />;
  return (
    <>
      {!value.whole && <Notice tone="warning">{messages.results.collectionCutOff}</Notice>}
      {value.rows.length > 0 && <GridTools grid={value.grid} />}
      {value.rows.length > 0 && <RowsView model={model} label={column.name} grid={value.grid} />}
      <div class="collection-status">
        <p class="muted toolbar-gap">{value.grid.countText}</p>
        <SelectionBar grid={value.grid} />
      </div>
    </>
  );
}
