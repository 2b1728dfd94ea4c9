import type { JSX } from 'preact';
import { messages } from '../../messages';
import type { CleanUpResult } from '../../sample/records/clean-up';
import type { Traffic, Verdict } from '../../sample/step';
import { describeError } from '../../web-api/errors';
import { Card } from './Card';
import type { SampleModel } from './model';

/** The org was asked for every recorded id, held none, and can commit no more. */
function areGone(result: CleanUpResult | undefined): boolean {
  return result?.outcome === 'gone' && result.hadRows && !result.primaryContactLost;
}

export function cleanUpKind({ cleanUp, activity, records }: SampleModel): Verdict['kind'] | undefined {
  const result = cleanUp.value;
  if (activity.value || !result || (result.outcome === 'gone' && !result.hadRows)) return undefined;
  if (result.outcome === 'failed') return 'failed';
  if (result.outcome === 'gone' && records.value.kind !== 'none') return undefined;
  return areGone(result) ? 'passed' : 'skipped';
}

export function CleanUpCard({ model }: { readonly model: SampleModel }): JSX.Element {
  const kind = cleanUpKind(model);
  const result = kind && model.cleanUp.value;
  return (
    <Card
      place="clean-up"
      title={messages.records.cleanUpTitle}
      explanation={messages.records.cleanUpExplanation}
      state={model.activity.value?.phase === 'deleting' ? 'pending' : kind}
      label={kind && messages.records.cleanUpVerdicts[kind]}
      trafficLabel={messages.records.cleanUpTraffic}
      traffic={result ? trafficOf(result) : []}
    >
      {result && <p class={`step-cause ${kind}`}>{outcomeText(result)}</p>}
    </Card>
  );
}

/** The parts of a `$batch` share its time. */
function trafficOf({ deletes }: CleanUpResult): Traffic[] {
  return deletes.map(({ request, response, batch, milliseconds }, index) =>
    batch === deletes[index - 1]?.batch ? { request, response } : { request, response, milliseconds },
  );
}

function outcomeText(result: CleanUpResult): string {
  if (areGone(result)) return messages.records.gone;
  switch (result.outcome) {
    case 'gone':
      return messages.records.goneExceptPrimaryContact;
    case 'awaited':
      return messages.records.goneForNow;
    case 'declined':
      return messages.records.declined;
    case 'failed':
      return describeError(result.error);
  }
}
