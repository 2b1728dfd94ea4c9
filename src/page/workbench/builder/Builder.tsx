import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { messages } from '../../../messages';
import { say, startQuery, type ColumnMetadata, type QueryOutline, type TableSummary } from '../../../query';
import { Button } from '../../common/Button';
import { Notice } from '../../common/Notice';
import { Picker, type Choice } from '../../common/Picker';
import type { WorkbenchModel } from '../model';
import { Unloaded } from '../panel/Unloaded';
import { BuildingContext } from './building';
import { RowOptions } from './RowOptions';
import { TableParts } from './TableParts';

export function Builder({ model }: { readonly model: WorkbenchModel }): JSX.Element {
  const { panel, editor } = model;
  const outline = panel.outline.value;
  const { value: tables, error } = panel.schema.tables();
  const fresh = useRef<ColumnMetadata>();
  // Half-typed text is broken most of the time. The last outline stays in sight meanwhile, switched off.
  const last = useRef<QueryOutline>();
  if (outline?.kind !== 'broken') last.current = outline?.kind === 'query' ? outline : undefined;
  const shown = last.current;
  if (!outline || !tables) return <Unloaded schema={panel.schema} error={error} consequence={messages.builder.off} />;

  const choiceOf = (table: TableSummary): Choice => {
    const isChosen = table.logicalName === shown?.root.summary.logicalName;
    return {
      label: table.displayName,
      detail: table.logicalName,
      names: [table.logicalName, table.entitySetName],
      isChosen,
      pick: () => isChosen || panel.replace(startQuery(table, shown?.document.language)),
    };
  };
  return (
    <>
      {outline.kind === 'broken' && (
        <Notice tone="warning">
          <p>
            <strong>{messages.builder.broken}</strong> {say(outline.fault)}
          </p>
          <Button small onClick={() => editor.select(outline.problemSpan)}>
            {messages.builder.selectPiece}
          </Button>
        </Notice>
      )}
      <fieldset class="builder" disabled={outline.kind === 'broken'} role="presentation">
        <div class="builder-part">
          <h2>{messages.builder.table}</h2>
          <Picker
            label={messages.builder.table}
            value={shown?.root.summary.displayName ?? ''}
            placeholder={messages.builder.chooseTable}
            choices={() => tables.map(choiceOf)}
          />
        </div>
        {outline.kind === 'empty' && <p class="muted">{messages.builder.start}</p>}
        {outline.kind === 'noTable' && <Notice tone="info">{messages.builder.noTable}</Notice>}
        {shown && (
          <BuildingContext.Provider
            value={{ model, outline: shown, fresh, take: (...taken) => panel.take(shown, ...taken) }}
          >
            <TableParts key={shown.root.summary.logicalName} item={shown.root} />
            {shown.root.content && <RowOptions />}
          </BuildingContext.Provider>
        )}
      </fieldset>
    </>
  );
}
