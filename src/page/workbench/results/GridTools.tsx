import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { Button } from '../../common/Button';
import { Notice } from '../../common/Notice';
import { ColumnsDialog } from '../grid/ColumnsDialog';
import type { GridModel } from '../grid/model';
import type { WorkbenchModel } from '../model';
import { isPartial, type Result } from './result';
import { sortInQuery } from './sort-in-query';

export function GridTools({ grid }: { readonly grid: GridModel }): JSX.Element {
  const { grid: words } = messages;
  const [choosesColumns, setChoosesColumns] = useState(false);
  return (
    <div class="grid-tools">
      <input
        type="search"
        class="search-box"
        aria-label={words.filter}
        placeholder={words.filter}
        value={grid.filter.value}
        onInput={(event) => grid.setFilter(event.currentTarget.value)}
      />
      <Button appearance="subtle" icon="columns" title={words.columnsHint} onClick={() => setChoosesColumns(true)}>
        {words.columns}
      </Button>
      {choosesColumns && <ColumnsDialog grid={grid} onClose={() => setChoosesColumns(false)} />}
    </div>
  );
}

/** The first rows of a sort are not the org's first, while it has rows that are not loaded. */
export function PartlyLoadedNotice({
  model,
  result,
}: {
  readonly model: WorkbenchModel;
  readonly result: Result;
}): JSX.Element | null {
  const { tab } = model;
  const { grid: words } = messages;
  const [isSorted, isFiltered] = [tab.grid.sorted.value !== undefined, tab.grid.isFiltered.value];
  if (!isPartial(result) || !(isSorted || isFiltered)) return null;
  const action = isSorted && (
    <Button small title={words.sortInQueryHint} onClick={() => void sortInQuery(model)}>
      {words.sortInQuery}
    </Button>
  );
  return (
    <Notice tone="warning" actions={action}>
      {words.onlyLoaded(isFiltered ? (isSorted ? 'both' : 'filtered') : 'sorted', result.rows.length)}
    </Notice>
  );
}
