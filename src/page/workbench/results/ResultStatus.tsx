import type { JSX } from 'preact';
import { messages } from '../../../messages';
import type { Counted } from '../../../results/count';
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
  const { results, count, exports, grid } = tab;
  const showsGrid = result !== undefined && tab.shownView.value === 'table';
  const hidden = grid.allColumns.value.length - grid.columns.value.length;
  const isLoading = results.loading.isRunning;
  const progress =
    results.loading.progress.value ?? exports.writing.progress.value ?? (result && count.counting.progress.value);
  const counted = count.outcome.value?.counted;
  // Those of a merged result stand above its rows.
  const notes = [...(result && result.parts === undefined ? result.notes : []), ...(counted?.notes ?? [])];
  const isCutShort = result?.incomplete !== undefined || (result?.next && results.isInterrupted.value && !isLoading);
  return (
    <div class="results-status">
      <p role="status">
        {counted && <strong>{countedText(counted)}</strong>}
        {counted &&
          result &&
          ` · ${result.run.text === tab.editor.text.value ? messages.totals.shown : messages.totals.shownOfEarlier} `}
        {result && (
          <>
            <strong>{grid.countText}</strong>
            {isCutShort ? (
              <strong class="cut-short">, {messages.results.incomplete}</strong>
            ) : (
              result.next && !isLoading && `, ${messages.results.moreToLoad}`
            )}
            <span class="muted">
              {' '}
              · {figuresOf(counted ? { ...result, count: undefined } : result, showsGrid ? hidden : 0).join(' · ')}
            </span>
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
      {notes.length > 0 && <p class="results-notes muted">{notes.join(' ')}</p>}
    </div>
  );
}

export function countedText({ rows, incomplete }: Counted): string {
  return incomplete ? messages.totals.countedAtLeast(rows) : messages.totals.counted(rows);
}

function figuresOf({ count, pages, parts, milliseconds, bytes }: Result, hiddenColumns: number): string[] {
  return [
    ...(count ? [messages.results.count(countText(count))] : []),
    ...(hiddenColumns ? [messages.grid.hiddenColumns(hiddenColumns)] : []),
    ...(pages > 1 ? [messages.results.pages(pages)] : []),
    messages.common.duration(milliseconds),
    ...(parts === undefined ? [messages.common.size(bytes)] : []),
  ];
}
