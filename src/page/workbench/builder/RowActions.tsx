import type { JSX } from 'preact';
import type { Step } from '../../../query';
import { IconButton } from '../../common/IconButton';
import { useBuilding } from './building';

interface Item {
  readonly kind: string;
  readonly moveDown?: Step;
  readonly remove?: Step;
}

interface Props {
  readonly items: readonly Item[];
  readonly index: number;
  readonly labels: Readonly<Record<'up' | 'down' | 'remove', string>>;
}

/** For an item of a list whose order counts. */
export function RowActions({ items, index, labels }: Props): JSX.Element {
  const { take } = useBuilding();
  const taking = (step: Step | undefined): (() => void) | undefined => step && (() => take(step));
  return (
    <>
      {items.length > 1 && (
        <span class="on-demand">
          <IconButton icon="arrowUp" label={labels.up} onClick={taking(items[index - 1]?.moveDown)} />
          <IconButton icon="arrowDown" label={labels.down} onClick={taking(items[index]?.moveDown)} />
        </span>
      )}
      <IconButton icon="close" label={labels.remove} onClick={taking(items[index]?.remove)} />
    </>
  );
}
