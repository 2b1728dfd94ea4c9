import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { messages } from '../../messages';
import type { Traffic, Verdict } from '../../sample/step';
import { Button } from '../common/Button';
import { ExchangeView } from '../common/ExchangeView';
import { Marked } from '../common/Marked';
import { Spinner } from '../common/Spinner';
import { VerdictIcon } from './VerdictIcon';

interface Props {
  readonly place: string;
  readonly title: string;
  readonly badge?: string;
  readonly explanation: string;
  readonly state?: Verdict['kind'] | 'pending';
  /** Stands in place of the verdict's own word. */
  readonly label?: string;
  readonly traffic: readonly Traffic[];
  readonly trafficLabel?: string;
  readonly children: ComponentChildren;
}

/** The frame of a step, and of the clean-up. */
export function Card({
  place,
  title,
  badge,
  explanation,
  state,
  label,
  traffic,
  trafficLabel,
  children,
}: Props): JSX.Element {
  const titleId = useId();
  const [showsTraffic, setShowsTraffic] = useState(false);
  const times = traffic.flatMap(({ milliseconds }) => milliseconds ?? []);
  return (
    <article class="card step" data-place={place} aria-labelledby={titleId}>
      <div class="step-head">
        <h3 id={titleId} tabIndex={-1}>
          {title}
        </h3>
        {badge && <span class="badge">{badge}</span>}
        <span class="step-state">
          {state === 'pending' && <Spinner />}
          {times.length > 0 && (
            <span class="muted">{messages.common.duration(times.reduce((sum, time) => sum + time))}</span>
          )}
          {state && state !== 'pending' && (
            <span class={`verdict ${state}`}>
              <VerdictIcon kind={state} />
              {label ?? messages.sample.verdicts[state]}
            </span>
          )}
        </span>
      </div>
      <p>
        <Marked text={explanation} />
      </p>
      {children}
      {traffic.length > 0 && (
        <Button
          appearance="subtle"
          small
          icon={showsTraffic ? 'chevronDown' : 'chevronRight'}
          aria-expanded={showsTraffic}
          onClick={() => setShowsTraffic(!showsTraffic)}
        >
          {trafficLabel ?? messages.sample.traffic(traffic.length)}
        </Button>
      )}
      {showsTraffic && traffic.map((exchange) => <ExchangeView exchange={exchange} />)}
    </article>
  );
}
