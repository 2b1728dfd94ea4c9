import type { ComponentChild, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatNumber } from '../../../messages';
import { isChoice } from '../../../query';
import { cellOf, cellText, isNumber, type Cell } from '../../../results/cell';
import type { ResultColumn } from '../../../results/column';
import { recordUrl } from '../../../results/record';
import type { JsonObject } from '../../../web-api/json';
import { Icon } from '../../common/Icon';
import { ROW_HEIGHT } from './layout';
import { isWithin, rangeOf, type Selection } from './selection';

/** A memo can hold a million characters. Opening the cell shows them all. */
const DRAWN_CHARACTERS = 1000;

interface Props {
  readonly index: number;
  readonly row: JsonObject;
  readonly columns: readonly ResultColumn[];
  readonly widths: readonly number[];
  readonly firstColumn: number;
  readonly lastColumn: number;
  readonly formatted: boolean;
  readonly clientUrl: string;
  readonly selection?: Selection;
  readonly activeId: string;
  readonly onOpen: (row: JsonObject, column: ResultColumn) => void;
}

export function GridRow(props: Props): JSX.Element {
  const { index, row, columns, widths, firstColumn, lastColumn, formatted } = props;
  const selection = props.selection && isWithin(index, rangeOf(props.selection, 'row')) ? props.selection : undefined;
  // While the grid scrolls, only the rows that come into view are drawn anew.
  return useMemo(() => {
    const skipped = widths.slice(0, firstColumn).reduce((sum, width) => sum + width, 0);
    return (
      <div
        class="grid-row"
        role="row"
        aria-rowindex={index + 2}
        data-number={formatNumber(index + 1)}
        style={{ top: index * ROW_HEIGHT }}
      >
        {columns.slice(firstColumn, lastColumn + 1).map((column, offset) => {
          const at = firstColumn + offset;
          const cell = cellOf(row, column);
          const active = selection?.focus.row === index && selection.focus.column === at;
          const showsLabel = formatted && column.kind === 'value' && isChoice(column);
          return (
            <div
              key={at}
              id={active ? props.activeId : undefined}
              role="gridcell"
              aria-colindex={at + 1}
              aria-selected={selection !== undefined && isWithin(at, rangeOf(selection, 'column'))}
              class={[active && 'active', isNumber(cell.value) && !showsLabel && 'number'].filter(Boolean).join(' ')}
              style={{ width: widths[at], marginLeft: offset ? 0 : skipped }}
            >
              {contentOf(cell, column, props)}
            </div>
          );
        })}
      </div>
    );
  }, [index, row, widths, firstColumn, lastColumn, formatted, selection]);
}

function contentOf(cell: Cell, column: ResultColumn, { row, formatted, clientUrl, onOpen }: Props): ComponentChild {
  const text = cellText(cell, formatted).slice(0, DRAWN_CHARACTERS);
  if (cell.record) {
    return (
      <a href={recordUrl(clientUrl, cell.record)} target="_blank" rel="noopener" tabIndex={-1} draggable={false}>
        {text}
      </a>
    );
  }
  if (!cell.collection || (cell.collection.whole && !cell.collection.rows.length)) return text;
  return (
    <button type="button" tabIndex={-1} onClick={() => onOpen(row, column)}>
      <Icon name="table" />
      {text}
    </button>
  );
}
