import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { AS_QUERIED } from '../../../results/arrangement';
import { headingsOf } from '../../../results/display-names';
import { Button } from '../../common/Button';
import { Checkbox } from '../../common/Checkbox';
import { Dialog } from '../../common/Dialog';
import { IconButton } from '../../common/IconButton';
import { SearchField, withWords } from '../../common/SearchField';
import type { GridModel } from './model';

/** Fewer columns than this are taken in at a glance. */
export const MANY_COLUMNS = 12;

export function ColumnsDialog({
  grid,
  onClose,
}: {
  readonly grid: GridModel;
  readonly onClose: () => void;
}): JSX.Element {
  const { grid: words } = messages;
  const [search, setSearch] = useState('');
  const all = grid.orderedColumns.value;
  const headings = useMemo(() => headingsOf(all, true), [all]);
  const shown = grid.columns.value;
  const found = withWords(all, search, ({ name, displayName }) => [name, displayName]);
  const reset = (
    <Button onClick={() => grid.arrange({ ...AS_QUERIED, widths: grid.arrangement.value.widths })}>
      {words.resetColumns}
    </Button>
  );
  return (
    <Dialog title={words.columns} actions={reset} onClose={onClose}>
      {all.length >= MANY_COLUMNS && <SearchField label={words.findColumn} value={search} onInput={setSearch} />}
      <ul class="column-list">
        {found.map((column, index) => {
          const { name } = column;
          const displayName = headings[all.indexOf(column)] ?? name;
          const [before, after] = [found[index - 1], found[index + 1]];
          return (
            <li key={name}>
              <Checkbox
                label={displayName}
                checked={shown.includes(column)}
                disabled={!grid.canHide(column)}
                onChange={(checked) => grid.setHidden(column, !checked)}
              />
              <span class="muted">{displayName !== name && name}</span>
              <IconButton
                icon="arrowUp"
                label={words.moveUp(displayName)}
                onClick={before && (() => grid.move(column, before))}
              />
              <IconButton
                icon="arrowDown"
                label={words.moveDown(displayName)}
                onClick={after && (() => grid.move(column, after))}
              />
            </li>
          );
        })}
      </ul>
      {!found.length && <p class="placeholder">{messages.common.noMatch}</p>}
    </Dialog>
  );
}
