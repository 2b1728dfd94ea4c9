import type { ColumnMetadata } from '../../../query';

/** A column without a display name is the system's own, and comes last. */
export function byDisplayName<T>(items: readonly T[], columnOf: (item: T) => ColumnMetadata): T[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const isUnnamed = ({ displayName, logicalName }: ColumnMetadata): number => Number(displayName === logicalName);
  return [...items].sort((first, second) => {
    const [a, b] = [columnOf(first), columnOf(second)];
    return isUnnamed(a) - isUnnamed(b) || compare(a.displayName, b.displayName);
  });
}
