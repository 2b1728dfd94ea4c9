import type { HTMLAttributes, JSX, TargetedPointerEvent } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import type { ResultColumn } from '../../../results/column';
import type { GridModel } from './model';

interface Props {
  readonly grid: GridModel;
  readonly columns: readonly ResultColumn[];
  readonly widths: readonly number[];
  readonly sorted: GridModel['sorted']['value'];
  /** The heading that the keys are on. */
  readonly active?: number;
  readonly activeId: string;
  /** Without a width, the column goes back to fitting its values. */
  readonly onResize: (column: ResultColumn, width?: number) => void;
}

export function GridHeader({ grid, columns, widths, sorted, active, activeId, onResize }: Props): JSX.Element {
  const dragged = useRef<ResultColumn>();
  const [target, setTarget] = useState<ResultColumn>();

  function resize(event: TargetedPointerEvent<HTMLElement>, column: ResultColumn, width: number): void {
    const handle = event.currentTarget;
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
    handle.onpointermove = ({ clientX }) => onResize(column, width + clientX - event.clientX);
    handle.onlostpointercapture = () => (handle.onpointermove = null);
  }

  function endDrag(): void {
    dragged.current = undefined;
    setTarget(undefined);
  }

  const dragging = (column: ResultColumn): HTMLAttributes<HTMLDivElement> => ({
    draggable: true,
    onDragStart({ dataTransfer }) {
      dragged.current = column;
      // Firefox starts no drag without data. Plain text could be dropped into the editor.
      dataTransfer?.setData('application/x-column', column.name);
    },
    onDragOver(event) {
      if (!dragged.current) return;
      event.preventDefault();
      setTarget(column);
    },
    onDrop() {
      if (dragged.current) grid.move(dragged.current, column);
      endDrag();
    },
    onDragEnd: endDrag,
  });

  return (
    <div class="grid-row grid-header" role="row" aria-rowindex={1}>
      {columns.map((column, index) => {
        const width = widths[index] ?? 0;
        const { name, displayName } = column;
        const direction = sorted?.descending ? 'descending' : 'ascending';
        return (
          <div
            key={name}
            id={index === active ? activeId : undefined}
            role="columnheader"
            aria-colindex={index + 1}
            aria-sort={column === sorted?.column ? direction : undefined}
            class={[index === active && 'active', column === target && 'target'].filter(Boolean).join(' ')}
            style={{ width }}
            title={[name, displayName, column.kind === 'value' && column.type, messages.grid.headingHint]
              .filter(Boolean)
              .join('\n')}
            data-display-name={displayName}
            onClick={() => grid.cycleSort(column)}
            {...dragging(column)}
          >
            {name}
            <span
              class="grid-resizer"
              onPointerDown={(event) => resize(event, column, width)}
              onClick={(event) => event.stopPropagation()}
              onDblClick={() => onResize(column)}
            />
          </div>
        );
      })}
    </div>
  );
}
