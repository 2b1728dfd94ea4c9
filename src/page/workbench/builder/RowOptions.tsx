import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { MAX_PAGE_SIZE } from '../../../query';
import { Checkbox } from '../../common/Checkbox';
import { useBuilding } from './building';
import { NumberField } from './NumberField';

export function RowOptions(): JSX.Element {
  const { outline, take } = useBuilding();
  const { mode, top } = outline;
  const { builder } = messages;
  return (
    <div class="builder-part" data-part>
      <h2>{builder.options}</h2>
      <div class="row-options">
        <Checkbox
          label={builder.grouped}
          checked={mode === 'groups'}
          onChange={(on) => take(outline.setMode(on ? 'groups' : 'rows'))}
        />
        <Checkbox
          label={builder.distinct}
          checked={mode === 'distinct'}
          disabled={mode === 'groups'}
          onChange={(on) => take(outline.setMode(on ? 'distinct' : 'rows'))}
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
