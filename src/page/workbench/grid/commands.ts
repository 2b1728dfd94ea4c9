import { messages } from '../../../messages';
import { copyText } from '../../common/clipboard';
import type { Command } from '../../common/Menu';
import type { GridModel } from './model';
import { HEADINGS, type Position } from './selection';

/** The context menu of a cell or a heading. */
export function commandsAt(grid: GridModel, { row, column: index }: Position): Command[] {
  const { grid: words } = messages;
  const columns = grid.columns.value;
  const [left, column, right] = [columns[index - 1], columns[index], columns[index + 1]];
  if (!column) return [];
  const sorting = (descending: boolean): Command['run'] =>
    grid.canSort(column) ? () => grid.sortBy(column, descending) : undefined;
  const ofCells = [
    { label: words.openRow, run: () => grid.openRow(row) },
    { label: messages.common.copy, run: () => void copyText(grid.copiedText(false)) },
    { label: words.copyWithHeadings, run: () => void copyText(grid.copiedText(true)) },
  ];
  return [
    ...(row === HEADINGS ? [] : ofCells),
    { label: words.sortUp, run: sorting(false), isApart: row !== HEADINGS },
    { label: words.sortDown, run: sorting(true) },
    { label: words.moveLeft, run: left && (() => grid.move(column, left)), isApart: true },
    { label: words.moveRight, run: right && (() => grid.move(column, right)) },
    { label: words.hide, run: grid.canHide(column) ? () => grid.setHidden(column, true) : undefined },
  ];
}
