import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { ColumnMetadata, QueryOutline, Sortable, Step } from '../../../query';
import { throughLookups, withSummary } from '../../../results/display-names';
import type { Choice } from '../../common/Picker';
import type { WorkbenchModel } from '../model';
import { byDisplayName } from '../panel/display-order';

/** What every part of the builder is given. */
export interface Building {
  readonly model: WorkbenchModel;
  readonly outline: QueryOutline;
  /** Says whether the step was taken. */
  readonly take: (step: Step, consequence?: string) => boolean;
  /** The column of the condition that has just been added. Its row takes it, and with it the focus. */
  readonly fresh: { current: ColumnMetadata | undefined };
}

export const BuildingContext = createContext<Building | undefined>(undefined);

export function useBuilding(): Building {
  const building = useContext(BuildingContext);
  if (!building) throw new TypeError('This is a part of the builder.');
  return building;
}

export function columnChoices(
  columns: readonly ColumnMetadata[],
  pick: (column: ColumnMetadata) => void,
  chosen: readonly ColumnMetadata[] = [],
): Choice[] {
  return byDisplayName(columns, (column) => column).map((column) => ({
    label: column.displayName,
    detail: column.logicalName,
    names: [column.logicalName],
    isChosen: chosen.includes(column),
    pick: () => pick(column),
  }));
}

/** A column's display name, with its table's where that is not plain, and its summary. */
export function nameOf({ column, via, summary }: Sortable): string {
  return withSummary(throughLookups(via ? [via] : [], column.displayName), summary);
}

/**
 * Keys that last while an item moves, so that it keeps its focus and what was typed into it.
 * `retired` are the keys of items that have gone, which a later item of the same name must not inherit.
 */
export function keyed<T>(
  items: readonly T[],
  nameFor: (item: T) => string,
  retired?: ReadonlySet<string>,
): { item: T; key: string; index: number }[] {
  const counts = new Map<string, number>();
  return items.map((item, index) => {
    const name = nameFor(item);
    let count = (counts.get(name) ?? 0) + 1;
    while (retired?.has(`${name} ${count}`)) count++;
    counts.set(name, count);
    return { item, index, key: `${name} ${count}` };
  });
}
