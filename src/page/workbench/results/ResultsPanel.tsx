import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { WebApiError } from '../../../web-api/errors';
import { ExchangeView } from '../../common/ExchangeView';
import { indentJson } from '../../common/indent-json';
import { LongText, SHOWN_CHARACTERS } from '../../common/LongText';
import { Notice } from '../../common/Notice';
import { Tabs } from '../../common/Tabs';
import { Starters } from '../editor/Starters';
import type { WorkbenchModel } from '../model';
import { Pending } from '../Pending';
import { ExportNotice } from './ExportNotice';
import { FailureNotice } from './FailureNotice';
import { ResultActions } from './ResultActions';
import { ResultStatus } from './ResultStatus';
import { RowsView } from './RowsView';

const VIEWS = ['table', 'json', 'http'] as const;

type View = (typeof VIEWS)[number];

interface Props {
  readonly model: WorkbenchModel;
}

export function ResultsPanel({ model }: Props): JSX.Element {
  const [view, setView] = useState<View>('table');
  const { results, exports } = model;
  const failure = results.failure.value;
  const result = results.running.isRunning ? undefined : results.result.value;
  const empty = result?.run.empty ?? failure?.empty ?? [];
  return (
    <section class="card results" aria-label={messages.results.panel}>
      <div class="results-bar">
        <Tabs
          name="result"
          label={messages.results.tabList}
          tabs={VIEWS.map((id) => ({ id, label: messages.results.tabs[id] }))}
          selected={view}
          onSelect={setView}
        />
        <ResultActions model={model} result={result} />
      </div>
      <div class="notices" aria-live="polite">
        {empty.length > 0 && <Notice tone="warning">{messages.parameters.empty(empty)}</Notice>}
        {failure && <FailureNotice model={model} failure={failure} />}
        {result && results.isEarlier.value && <Notice tone="info">{messages.results.fromEarlierRun}</Notice>}
        {result?.incomplete && (
          <Notice tone="warning">
            <strong>{messages.results.isIncomplete}</strong> {result.incomplete}
          </Notice>
        )}
        <ExportNotice exports={exports} />
      </div>
      <div class="results-body" role="tabpanel" id={`result-panel-${view}`} aria-labelledby={`result-tab-${view}`}>
        {results.running.isRunning ? <Pending label={messages.results.waiting} /> : <Body model={model} view={view} />}
      </div>
      <ResultStatus model={model} result={result} />
    </section>
  );
}

function Body({ model, view }: Props & { readonly view: View }): JSX.Element {
  const result = model.results.result.value;
  const error = model.results.failure.value?.error;
  const failed =
    error instanceof WebApiError && error.request ? (error.exchange ?? { request: error.request }) : undefined;
  const exchange = failed ?? result?.exchange;
  const label =
    !failed && result && result.pages > 1 ? messages.results.bodyOfPage(result.pages) : messages.results.body;
  if (view === 'http' && exchange) return <ExchangeView exchange={exchange} />;
  if (view === 'json' && exchange && 'response' in exchange)
    return <Json label={label} body={exchange.response.body} />;
  if (result) {
    return (
      <>
        {result.columns.length > 0 && (
          <RowsView
            key={result.run.id}
            model={model}
            label={messages.results.grid}
            columns={result.columns}
            rows={result.rows}
          />
        )}
        {!result.rows.length && <p class="placeholder no-rows">{messages.results.noRows}</p>}
      </>
    );
  }
  if (model.editor.isEmpty.value) return <Starters model={model} />;
  return <p class="placeholder">{failed ? messages.results.seeHttpTab : messages.results.notRunYet}</p>;
}

function Json({ label, body }: { readonly label: string; readonly body: string }): JSX.Element {
  return <LongText label={label} text={useMemo(() => indentJson(body, SHOWN_CHARACTERS), [body])} whole={body} />;
}
