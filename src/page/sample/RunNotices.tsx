import type { JSX } from 'preact';
import { messages } from '../../messages';
import { ACCOUNT_NAME } from '../../sample/data-set';
import type { Step, StepResults } from '../../sample/step';
import { STEPS } from '../../sample/steps/sections';
import { describeError } from '../../web-api/errors';
import { Marked } from '../common/Marked';
import { Notice } from '../common/Notice';
import type { SampleModel } from './model';
import { RecordsNotice } from './RecordsNotice';

interface Props {
  readonly model: SampleModel;
  readonly showPlace: (place: string) => void;
}

const TOLD_CAUSES = 3;

/** Stays in view above the steps, however far they are scrolled. */
export function RunNotices({ model, showPlace }: Props): JSX.Element {
  const causes = [...failedStepsByCause(model.results.value)];
  const failures = causes.slice(0, TOLD_CAUSES).map(([cause, [first, ...others]]) => (
    <p key={cause}>
      <Marked
        text={messages.sample.stepsFailed(messages.steps[first.id].title, others.length)}
        strong={(title) => (
          <button type="button" class="sample-link" onClick={() => showPlace(`step-${first.id}`)}>
            {title}
          </button>
        )}
      />{' '}
      {cause}
    </p>
  ));
  if (causes.length > TOLD_CAUSES) failures.push(<p>{messages.sample.otherFailures}</p>);
  return (
    <div class="sample-notices">
      <RecordsNotice model={model} failures={failures} />
      {model.records.value.storageProblems.map((problem) => (
        <Notice key={problem} tone="warning">
          {problem === 'corrupt' ? messages.records.storage.corrupt(ACCOUNT_NAME) : messages.records.storage[problem]}
        </Notice>
      ))}
    </div>
  );
}

function failedStepsByCause(results: StepResults): Map<string, [Step, ...Step[]]> {
  const causes = new Map<string, [Step, ...Step[]]>();
  for (const step of STEPS) {
    const verdict = results.get(step.id)?.verdict;
    if (verdict?.kind !== 'failed') continue;
    const cause = describeError(verdict.error);
    const known = causes.get(cause);
    causes.set(cause, known ? [...known, step] : [step]);
  }
  return causes;
}
