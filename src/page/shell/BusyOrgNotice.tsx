import type { JSX } from 'preact';
import { useEffect, useReducer } from 'preact/hooks';
import { messages } from '../../messages';
import type { Clock } from '../../web-api/clock';
import { Notice } from '../common/Notice';

interface Props {
  readonly until: number | undefined;
  readonly clock: Clock;
}

/** Counts down while requests are held back for a busy org. */
export function BusyOrgNotice({ until, clock }: Props): JSX.Element {
  const [, redraw] = useReducer<number, undefined>((ticks) => ticks + 1, 0);
  useEffect(() => {
    if (until === undefined) return undefined;
    const timer = setInterval(() => redraw(undefined), 250);
    return () => clearInterval(timer);
  }, [until]);
  return (
    <div class="app-wait" aria-live="polite">
      {until !== undefined && (
        <Notice tone="warning">
          {messages.shell.orgIsBusy}{' '}
          <span aria-live="off">
            {messages.shell.tryingAgainIn(Math.max(1, Math.ceil((until - clock.now()) / 1000)))}
          </span>
        </Notice>
      )}
    </div>
  );
}
