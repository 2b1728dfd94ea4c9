import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { countText } from '../../../web-api/paging/rows';
import { Button } from '../../common/Button';
import { Spinner } from '../../common/Spinner';
import { SelectionBar } from '../grid/SelectionBar';
import type { WorkbenchModel } from '../model';
import type { Result } from './result';

interface Props {
  readonly model: WorkbenchModel;
  readonly result?: Result;
}

export function ResultStatus({ model: { tab }, result }: Props): JSX.Element {
  const { results, exports, grid } = tab;
  const showsGrid = result !== undefined && tab.shownView.value === 'table';
  const hidden = grid.allColumns.value.length - grid.columns.value.length;
  const isLoading = results.loading.isRunning;
  const progress = results.loading.progress.value ?? exports.writing.progress.value;
  const isCutShort = result?.incomplete !== undefined || (result?.next && results.isInterrupted.value && !isLoading);
  return (
    <div class="results-status">
      <p role="status">
        {result && (
          <>
            <strong>{grid.countText}</strong>
            {isCutShort ? (
              <strong class="cut-short">, {messages.results.incomplete}</strong>
            ) : (
              result.next && !isLoading && `, ${messages.results.moreToLoad}`
            )}
            <span class="muted"> · {figuresOf(result, showsGrid ? hidden : 0).join(' · ')}</span>
          </>
        )}
      </p>
      {showsGrid && <SelectionBar grid={grid} />}
      {progress && (
        <p class="results-progress">
          <Spinner /> {progress}
        </p>
      )}
      <Button small icon="loadAll" disabled={!result?.next || isLoading} onClick={() => results.loadAll()}>
        {messages.results.loadAll}
      </Button>
      {result && result.notes.length > 0 && <p class="results-notes muted">{result.notes.join(' ')}</p>}
    </div>
  );
}

function figuresOf({ count, pages, milliseconds, bytes }: Result, hiddenColumns: number): string[] {
  return [
    ...(count ? [messages.results.count(countText(count))] : []),
    ...(hiddenColumns ? [messages.grid.hiddenColumns(hiddenColumns)] : []),
    ...(pages > 1 ? [messages.results.pages(pages)] : []),
    messages.common.duration(milliseconds),
    messages.common.size(bytes),
  ];
}
