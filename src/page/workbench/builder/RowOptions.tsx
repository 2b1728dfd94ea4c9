import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { contentsOf, MAX_PAGE_SIZE, type Outline, type QueryOutline } from '../../../query';
import { Checkbox } from '../../common/Checkbox';
import { useBuilding } from './building';
import { NumberField } from './NumberField';

export function RowOptions(): JSX.Element {
  const { model, outline, take } = useBuilding();
  const { mode, top } = outline;
  const { builder } = messages;
  function setMode(wanted: QueryOutline['mode']): void {
    const before = namesIn(outline);
    const after = take(outline.setMode(wanted)) ? namesIn(model.panel.outline.value) : before;
    const dropped = [...before].filter((name) => !after.has(name));
    if (mode === 'distinct' && wanted === 'groups' && after !== before) dropped.push(builder.distinct);
    if (dropped.length) model.panel.say({ tone: 'info', text: builder.dropped(dropped) });
  }
  return (
    <div class="builder-part" data-part>
      <h2>{builder.options}</h2>
      <div class="row-options">
        <Checkbox
          label={builder.grouped}
          checked={mode === 'groups'}
          onChange={(on) => setMode(on ? 'groups' : 'rows')}
        />
        <Checkbox
          label={builder.distinct}
          checked={mode === 'distinct'}
          disabled={mode === 'groups'}
          onChange={(on) => setMode(on ? 'distinct' : 'rows')}
        />
        <div class="top">
          <span aria-hidden="true">{builder.top}</span>
          <NumberField
            label={builder.top}
            placeholder={builder.allRows}
            value={top?.toString() ?? ''}
            range={[1, MAX_PAGE_SIZE]}
            mayBeEmpty
            onCommit={(text) => take(outline.setTop(text ? Number(text) : undefined))}
          />
        </div>
      </div>
    </div>
  );
}

/** The query's columns and sorts. A count of rows is no column of its own. */
function namesIn(outline: Outline | undefined): Set<string> {
  const names = contentsOf(outline)
    .flatMap(({ columns, sorts }) => [...columns, ...sorts])
    .flatMap((item) => {
      if (item.kind === 'piece') return item.text;
      if (item.summary === 'count') return [];
      return item.kind === 'sort' ? messages.builder.theSort(item.column.displayName) : item.column.displayName;
    });
  return new Set(names);
}
