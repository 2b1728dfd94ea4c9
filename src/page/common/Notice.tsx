import type { ComponentChildren, JSX } from 'preact';
import { messages } from '../../messages';
import { Button } from './Button';
import { Icon } from './Icon';

export type Tone = 'info' | 'success' | 'warning' | 'error';

interface Props {
  readonly tone: Tone;
  readonly actions?: ComponentChildren;
  /** Adds a button that closes the notice. */
  readonly onDismiss?: () => void;
  readonly children: ComponentChildren;
}

/** A message bar. An error is an `alert`. */
export function Notice({ tone, actions, onDismiss, children }: Props): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <Icon name={tone} />
      <div class="notice-text">{children}</div>
      {(actions || onDismiss) && (
        <div class="notice-actions">
          {actions}
          {onDismiss && (
            <Button appearance="subtle" small icon="close" aria-label={messages.common.dismiss} onClick={onDismiss} />
          )}
        </div>
      )}
    </div>
  );
}
