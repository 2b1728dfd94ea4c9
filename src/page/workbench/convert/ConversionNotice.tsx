import type { JSX } from 'preact';
import { messages } from '../../../messages';
import type { Verdict } from '../../../results/compare/compare';
import { Button } from '../../common/Button';
import { Notice, type Tone } from '../../common/Notice';
import { Spinner } from '../../common/Spinner';
import { Sentences } from '../Sentences';
import type { ConversionModel } from './model';

const TONES: Readonly<Record<Verdict['outcome'], Tone>> = { agree: 'success', differ: 'error', undecided: 'warning' };

export function ConversionNotice({ model }: { readonly model: ConversionModel }): JSX.Element | null {
  const state = model.state.value;
  const progress = model.task.progress.value;
  const busy = progress !== undefined && (
    <p class="results-progress">
      <Spinner /> {progress}
    </p>
  );
  if (!state) return busy ? <Notice tone="info">{busy}</Notice> : null;
  if (state.kind !== 'converted') {
    const obstacles = state.kind === 'refused' ? state.obstacles : [];
    return (
      <Notice tone="error" onDismiss={() => model.dismiss()}>
        <strong>{messages.workbench.notConverted}</strong> {state.kind === 'failed' && state.message}
        <Sentences
          items={obstacles.map(({ part, reason }) => (
            <>
              <code>{part}</code>: {reason}
            </>
          ))}
        />
      </Notice>
    );
  }
  const { conversion, verdict, compareError } = state;
  const actions = (
    <>
      <Button
        small
        icon="compare"
        disabled={model.task.isRunning}
        title={messages.workbench.compareHint}
        onClick={() => model.compare(state)}
      >
        {messages.workbench.compare}
      </Button>
      <Button small onClick={() => model.undo(state)}>
        {messages.workbench.undo}
      </Button>
    </>
  );
  return (
    <>
      <Notice tone="info" actions={actions} onDismiss={() => model.dismiss()}>
        <strong>{messages.workbench.converted(conversion.target.name)}</strong>
        {conversion.differences.length > 0 && ` ${messages.workbench.stillDiffers}`}
        <Sentences items={conversion.differences} />
        {busy}
      </Notice>
      {verdict && (
        <Notice tone={TONES[verdict.outcome]}>
          <strong>{verdict.summary}</strong>
          <Sentences items={verdict.details} />
        </Notice>
      )}
      {compareError !== undefined && (
        <Notice tone="error">
          <strong>{messages.compare.failed}</strong> {compareError}
        </Notice>
      )}
    </>
  );
}
