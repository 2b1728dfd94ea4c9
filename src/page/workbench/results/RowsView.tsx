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
import type { WorkbenchModel } from '../model';
import { Pending } from '../Pending';
import { useLoaded } from '../use-loaded';

interface Props {
  readonly model: WorkbenchModel;
  readonly label: string;
  readonly columns: readonly ResultColumn[];
  readonly rows: readonly JsonObject[];
}

/** A grid whose cells can be opened: a value to read it whole, a collection as a grid of its own. */
export function RowsView({ model, label, columns, rows }: Props): JSX.Element {
  const [opened, setOpened] = useState<{ readonly row: JsonObject; readonly column: ResultColumn }>();
  return (
    <>
      <Grid
        {...{ label, columns, rows }}
        formatted={model.results.formatted.value}
        clientUrl={model.session.connection.clientUrl}
        onOpen={(row, column) => setOpened({ row, column })}
      />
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
    return { rows, whole, columns: columnsOf(column.shape, rows) };
  }, []);
  if (!value) return <Pending error={error} />;
  return (
    <>
      {!value.whole && <Notice tone="warning">{messages.results.collectionCutOff}</Notice>}
      {value.rows.length > 0 && (
        <RowsView model={model} label={column.name} columns={value.columns} rows={value.rows} />
      )}
      <p class="muted">{messages.common.rows(value.rows.length)}</p>
    </>
  );
}
