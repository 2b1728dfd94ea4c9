import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import {
  AS_QUERIED,
  shownColumns,
  withHidden,
  withMove,
  withWidth,
  type Arrangement,
} from '../../../results/arrangement';
import type { ResultColumn } from '../../../results/column';
import { copiedText } from '../../../results/copy';
import { headingsOf } from '../../../results/display-names';
import { rowFilter } from '../../../results/filter';
import type { ResultShape } from '../../../results/shape';
import { sortedRows } from '../../../results/sort';
import type { JsonObject } from '../../../web-api/json';
import type { Settings } from '../settings';
import { clamp, HEADINGS, rangeOf, type Position, type Selection } from './selection';

export interface Table {
  readonly columns: readonly ResultColumn[];
  readonly rows: readonly JsonObject[];
}

/** What a grid is given. */
export interface GridSource extends Table {
  readonly shape: ResultShape;
}

const NONE = [] as const;

/** What a grid shows of the loaded rows: their sort and filter, the columns' arrangement, and the selection. */
export class GridModel {
  readonly filter = signal('');
  /** The place of the row that is open as a list. */
  readonly openedRow = signal<number | undefined>(undefined);
  readonly allColumns = computed(() => this.source.value?.columns ?? NONE);
  readonly allRows = computed(() => this.source.value?.rows ?? NONE);
  /** The same array for as long as the same columns are shown, so that resizing one does not filter the rows anew. */
  readonly columns = computed((): readonly ResultColumn[] => {
    const shown = shownColumns(this.allColumns.value, this.arrangement.value);
    const isSame = shown.length === this.lastShown.length && shown.every((each, at) => each === this.lastShown[at]);
    return isSame ? this.lastShown : (this.lastShown = shown);
  });
  readonly sorted = computed(() => {
    const sort = this.sort.value;
    const column = this.allColumns.value.find(({ name }) => name === sort?.name);
    return sort && column && { column, descending: sort.descending };
  });
  readonly isFiltered = computed(() => this.filter.value.trim() !== '');
  readonly rows = computed(() => this.matching.value(this.inOrder.value, this.filter.value));
  /** Within the rows and columns that are shown. */
  readonly selection = computed((): Selection | undefined => {
    const [chosen, rows, columns] = [this.chosen.value, this.rows.value.length, this.columns.value.length];
    const within = ({ row, column }: Position): Position => ({
      row: clamp(row, HEADINGS, rows - 1),
      column: clamp(column, 0, columns - 1),
    });
    return chosen && { anchor: within(chosen.anchor), focus: within(chosen.focus) };
  });

  private readonly sort = signal<{ readonly name: string; readonly descending: boolean } | undefined>(undefined);
  private readonly chosen = signal<Selection | undefined>(undefined);
  private readonly matching = computed(() => rowFilter(this.columns.value, this.settings.formatted.value));
  private readonly inOrder = computed(() => {
    const [rows, sorted] = [this.allRows.value, this.sorted.value];
    return sorted ? sortedRows(rows, sorted.column, sorted.descending, this.settings.formatted.value) : rows;
  });
  private lastShown: readonly ResultColumn[] = NONE;

  constructor(
    readonly source: ReadonlySignal<GridSource | undefined>,
    readonly settings: Settings,
    readonly arrangement: ReadonlySignal<Arrangement>,
    readonly arrange: (arrangement: Arrangement) => void,
  ) {}

  /** For rows whose arrangement is not kept. */
  static of(source: GridSource, settings: Settings): GridModel {
    const arrangement = signal(AS_QUERIED);
    return new GridModel(signal(source), settings, arrangement, (changed) => (arrangement.value = changed));
  }

  /** Whether it shows anything other than the query's own rows and columns. */
  get differsFromQuery(): boolean {
    const shown = this.columns.value;
    const isArranged = this.allColumns.value.some((column, index) => column !== shown[index]);
    return isArranged || this.isFiltered.value || this.sorted.value !== undefined;
  }

  /** For a new run. The columns stay as they were arranged. */
  reset(): void {
    batch(() => {
      this.sort.value = undefined;
      this.filter.value = '';
      this.chosen.value = undefined;
      this.openedRow.value = undefined;
    });
  }

  select(selection: Selection): void {
    this.chosen.value = selection;
  }

  setFilter(text: string): void {
    batch(() => {
      this.filter.value = text;
      this.chosen.value = undefined;
    });
  }

  sortBy({ name }: ResultColumn, descending: boolean): void {
    this.sort.value = { name, descending };
  }

  /** Ascending, then descending, then as the org gave them. */
  cycleSort(column: ResultColumn): void {
    const sort = this.sort.value;
    if (sort?.name !== column.name || !sort.descending) this.sortBy(column, sort?.name === column.name);
    else this.sort.value = undefined;
  }

  /** Without a width, the column goes back to fitting its values. */
  resize({ name }: ResultColumn, width?: number): void {
    this.arrange(withWidth(this.arrangement.value, name, width));
  }

  /** Whether the column is not the only one in sight. */
  canHide(column: ResultColumn): boolean {
    return this.columns.value.some((each) => each !== column);
  }

  setHidden({ name }: ResultColumn, hides: boolean): void {
    batch(() => {
      // Nothing would show that the rows are sorted.
      if (hides && this.sort.value?.name === name) this.sort.value = undefined;
      this.arrange(withHidden(this.arrangement.value, name, hides));
    });
  }

  move({ name }: ResultColumn, target: ResultColumn): void {
    this.arrange(withMove(this.arrangement.value, this.allColumns.value, name, target.name));
  }

  /** The selected cells. */
  cells(): Table {
    const selection = this.selection.value;
    if (!selection || selection.focus.row === HEADINGS) return { rows: NONE, columns: NONE };
    const [down, across] = [rangeOf(selection, 'row'), rangeOf(selection, 'column')];
    return {
      rows: this.rows.value.slice(Math.max(0, down.first), down.last + 1),
      columns: this.columns.value.slice(across.first, across.last + 1),
    };
  }

  copiedText(withHeadings: boolean): string {
    const { rows, columns } = this.cells();
    const { formatted, displayNames } = this.settings;
    return copiedText(
      rows,
      columns,
      formatted.value,
      withHeadings ? headingsOf(columns, displayNames.value) : undefined,
    );
  }
}
