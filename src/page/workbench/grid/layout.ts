/** Where the grid's rows and columns are, in pixels, and which of them are worth drawing. */
import { cellOf, cellText } from '../../../results/cell';
import type { ResultColumn } from '../../../results/column';
import type { JsonObject } from '../../../web-api/json';
import { clamp, type Position, type Range } from './selection';

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 42;
/** Holds the row numbers. */
export const GUTTER_WIDTH = 60;
export const MIN_COLUMN_WIDTH = 48;

const SPARE_ROWS = 12;
/** Wide enough that a result of ordinary width is drawn whole, for screen readers and the browser's Find. */
const SPARE_WIDTH = 2000;
const CHARACTER_WIDTH = 7.3;
/** Headings are bold, and must fit in the wide fonts that stand in for Segoe UI too. */
const HEADING_SCALE = 1.2;
const DISPLAY_NAME_SCALE = 0.85;
const CELL_PADDING = 24;
const ROWS_MEASURED = 60;

export interface Viewport {
  readonly top: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
}

export function viewportOf(element: HTMLElement): Viewport {
  return { top: element.scrollTop, left: element.scrollLeft, width: element.clientWidth, height: element.clientHeight };
}

export function fittedWidth(column: ResultColumn, rows: readonly JsonObject[], formatted: boolean): number {
  const lengths = rows.slice(0, ROWS_MEASURED).map((row) => cellText(cellOf(row, column), formatted).length);
  const { displayName = '' } = column;
  const characters = Math.max(column.name.length * HEADING_SCALE, displayName.length * DISPLAY_NAME_SCALE, ...lengths);
  return Math.round(clamp(characters * CHARACTER_WIDTH + CELL_PADDING, 80, 340));
}

/** Each column's left edge, then the last one's right edge. */
export function edgesOf(widths: readonly number[]): number[] {
  let edge = GUTTER_WIDTH;
  return [edge, ...widths.map((width) => (edge += width))];
}

export function drawnRows({ top, height }: Viewport, count: number): Range {
  const last = Math.min(count - 1, Math.ceil((top + height) / ROW_HEIGHT) + SPARE_ROWS);
  return { first: Math.max(0, Math.floor(top / ROW_HEIGHT) - SPARE_ROWS), last };
}

export function drawnColumns({ left, width }: Viewport, edges: readonly number[]): Range {
  const before = (x: number): number => clamp(edges.filter((edge) => edge < x).length - 1, 0, edges.length - 2);
  return { first: before(left - SPARE_WIDTH), last: before(left + width + SPARE_WIDTH) };
}

/** Scrolls no further than it takes to bring the cell out from under the header and the gutter. */
export function reveal(element: HTMLElement, { row, column }: Position, edges: readonly number[]): void {
  const { top, left, width, height } = viewportOf(element);
  const y = row * ROW_HEIGHT;
  element.scrollTop = Math.min(y, Math.max(top, y + ROW_HEIGHT + HEADER_HEIGHT - height));
  element.scrollLeft = Math.min((edges[column] ?? 0) - GUTTER_WIDTH, Math.max(left, (edges[column + 1] ?? 0) - width));
}
