import { useSignal, type Signal } from '@preact/signals';
import type { JSX, TargetedMouseEvent } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { widthOf } from '../../../results/arrangement';
import { cellOf } from '../../../results/cell';
import type { ResultColumn } from '../../../results/column';
import type { JsonObject } from '../../../web-api/json';
import { copyText } from '../../common/clipboard';
import { Menu } from '../../common/Menu';
import { commandsAt } from './commands';
import { GridHeader } from './GridHeader';
import { GridRow } from './GridRow';
import * as layout from './layout';
import type { GridModel } from './model';
import { afterKey, FIRST_CELL, HEADINGS, isSelected, moveTo, type Position } from './selection';

const RESIZE_KEYS: Partial<Record<string, number>> = { '+': 40, '-': -40 };

interface Props {
  readonly label: string;
  readonly grid: GridModel;
  /** The org's URL, for links to records. */
  readonly clientUrl: string;
  /** Enter or a double click on a cell that is no link, or a click on an expanded collection. */
  readonly onOpen: (row: JsonObject, column: ResultColumn) => void;
}

/** Draws only the rows and columns near the view. The grid keeps the focus, and names its active cell. */
export function Grid({ label, grid, clientUrl, onOpen }: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const id = useId();
  const viewport = useViewport(element, grid);
  const [menu, setMenu] = useState<{ readonly position: Position; readonly x: number; readonly y: number }>();
  const [columns, rows, selection] = [grid.columns.value, grid.rows.value, grid.selection.value];
  const [formatted, arrangement, sorted] = [grid.settings.formatted.value, grid.arrangement.value, grid.sorted.value];
  const focus = selection?.focus;
  // Later pages, a sort and a filter do not move the columns.
  const fitted = useMemo(
    () => columns.map((column) => layout.fittedWidth(column, grid.allRows.peek(), formatted)),
    [columns, formatted],
  );
  const widths = useMemo(
    () => columns.map(({ name }, index) => widthOf(name, arrangement) ?? fitted[index] ?? 0),
    [fitted, arrangement],
  );
  const edges = layout.edgesOf(widths);
  const activeHeading = focus?.row === HEADINGS ? focus.column : undefined;
  const header = useMemo(
    () => <GridHeader {...{ grid, columns, widths, sorted }} active={activeHeading} activeId={id} onResize={resize} />,
    [widths, sorted, activeHeading],
  );
  const order = JSON.stringify([sorted?.column.name, sorted?.descending, grid.filter.value]);
  const drawnOrder = useRef(order);
  const openedRow = grid.openedRow.value;
  useLayoutEffect(() => {
    const box = element.current;
    if (box && drawnOrder.current !== order) box.scrollTop = 0;
    if (box && focus && openedRow !== undefined) layout.reveal(box, focus, edges);
    drawnOrder.current = order;
  }, [order, openedRow]);

  function resize(column: ResultColumn, width?: number): void {
    grid.resize(column, width === undefined ? undefined : Math.max(width, layout.MIN_COLUMN_WIDTH));
  }

  function open(position: Position): void {
    const [row, column] = [rows[position.row], columns[position.column]];
    if (!column) return;
    if (!row) grid.cycleSort(column);
    else if (cellOf(row, column).record) element.current?.querySelector<HTMLElement>('.active a')?.click();
    else onOpen(row, column);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Two keys may come before the grid is drawn again.
    const [box, selected] = [element.current, grid.selection.value];
    if (!box || !selected) return;
    const withControl = event.ctrlKey || event.metaKey;
    const rowsInView = Math.max(1, Math.floor((box.clientHeight - layout.HEADER_HEIGHT) / layout.ROW_HEIGHT));
    const moved = afterKey(selected, event, { rows: rows.length, columns: columns.length, rowsInView });
    const { row, column: index } = selected.focus;
    const column = columns[index];
    const growth = withControl ? undefined : RESIZE_KEYS[event.key];
    if (moved) {
      grid.select(moved);
      layout.reveal(box, moved.focus, edges);
      // The scroll event comes a frame later, and until then the active cell would not be drawn.
      viewport.value = layout.viewportOf(box);
    } else if (withControl && event.key.toLowerCase() === 'c' && row !== HEADINGS)
      void copyText(grid.copiedText(false));
    else if (event.key === ' ' && row !== HEADINGS) grid.openRow(row);
    else if (!withControl && (event.key === 'Enter' || event.key === ' ')) open(selected.focus);
    else if (growth && column) resize(column, (widths[index] ?? 0) + growth);
    else return;
    event.preventDefault();
  }

  function point(event: TargetedMouseEvent<HTMLElement>, extend: boolean): void {
    const position = positionOf(event.target);
    if (!position || (extend && position.row === HEADINGS)) return;
    const [selected, isRightClick] = [grid.selection.value, event.button === 2];
    const keepsRange = isRightClick && selected && isSelected(position, selected);
    // A drag that began on a heading resizes or moves a column.
    const dragsHeading = event.type === 'mouseover' && selected?.focus.row === HEADINGS;
    if (!keepsRange && !dragsHeading) grid.select(moveTo(selected, position, extend));
  }

  /** A row's number is drawn by the row itself. */
  function onClick({ target, currentTarget, clientX }: TargetedMouseEvent<HTMLElement>): void {
    const row = target instanceof Element && target.matches('[role=row]') ? rowOf(target) : HEADINGS;
    if (row === HEADINGS || clientX - currentTarget.getBoundingClientRect().left > layout.GUTTER_WIDTH) return;
    grid.openRow(row);
  }

  /** A link keeps the browser's own menu. */
  function onContextMenu(event: TargetedMouseEvent<HTMLElement>): void {
    const { target, currentTarget, clientX: x, clientY: y } = event;
    const isByKey = target === currentTarget;
    const cell = isByKey ? currentTarget.querySelector('.active')?.getBoundingClientRect() : undefined;
    if (target instanceof HTMLAnchorElement || !(cell ?? positionOf(target))) return;
    event.preventDefault();
    const position = positionOf(target) ?? focus;
    if (position) setMenu({ position, ...(cell ? { x: cell.left, y: cell.bottom } : { x, y }) });
  }

  const { first, last } = layout.drawnRows(viewport.value, rows.length);
  const across = layout.drawnColumns(viewport.value, edges);
  const activeIsDrawn =
    focus && focus.row >= first && focus.row <= last && focus.column >= across.first && focus.column <= across.last;
  return (
    <>
      <div
        ref={element}
        class="grid"
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-readonly
        aria-multiselectable
        aria-rowcount={rows.length + 1}
        aria-colcount={columns.length}
        aria-activedescendant={activeIsDrawn || activeHeading !== undefined ? id : undefined}
        style={{
          '--row-height': `${layout.ROW_HEIGHT}px`,
          '--header-height': `${layout.HEADER_HEIGHT}px`,
          '--gutter': `${layout.GUTTER_WIDTH}px`,
        }}
        {...{ onKeyDown, onClick, onContextMenu }}
        onFocus={() => grid.selection.value ?? grid.select(moveTo(undefined, FIRST_CELL, false))}
        // A link or a button that was clicked would keep the keys' events to its own cell.
        onFocusIn={({ target, currentTarget }) =>
          target === currentTarget || currentTarget.focus({ preventScroll: true })
        }
        onMouseDown={(event) => point(event, event.shiftKey)}
        onMouseOver={(event) => event.buttons === 1 && document.activeElement === element.current && point(event, true)}
        onDblClick={(event) => focus && (positionOf(event.target)?.row ?? HEADINGS) !== HEADINGS && open(focus)}
      >
        {header}
        <div
          role="rowgroup"
          class="grid-body"
          style={{ height: rows.length * layout.ROW_HEIGHT, width: edges[edges.length - 1] }}
        >
          {rows.slice(first, last + 1).map((row, offset) => (
            <GridRow
              key={first + offset}
              index={first + offset}
              {...{ row, columns, widths, formatted, clientUrl, onOpen, selection }}
              firstColumn={across.first}
              lastColumn={across.last}
              activeId={id}
            />
          ))}
        </div>
      </div>
      {menu && (
        <Menu
          label={messages.grid.menu}
          commands={commandsAt(grid, menu.position)}
          at={menu}
          onClose={() => setMenu(undefined)}
        />
      )}
    </>
  );
}

function useViewport(element: { readonly current: HTMLElement | null }, model: GridModel): Signal<layout.Viewport> {
  const viewport = useSignal<layout.Viewport>({ top: 0, left: 0, width: 0, height: 0 });
  useLayoutEffect(() => {
    const grid = element.current;
    if (!grid) return undefined;
    const measure = (): void => {
      model.scroll = viewport.value = layout.viewportOf(grid);
    };
    [grid.scrollTop, grid.scrollLeft] = [model.scroll.top, model.scroll.left];
    const observer = new ResizeObserver(measure);
    observer.observe(grid);
    grid.addEventListener('scroll', measure);
    measure();
    return () => observer.disconnect();
  }, []);
  return viewport;
}

function rowOf(row: Element | null): number {
  return Number(row?.getAttribute('aria-rowindex')) - 2;
}

function positionOf(target: EventTarget | null): Position | undefined {
  const cell = target instanceof Element ? target.closest('[aria-colindex]') : null;
  return cell ? { row: rowOf(cell.parentElement), column: Number(cell.getAttribute('aria-colindex')) - 1 } : undefined;
}
