import type { JSX } from 'preact';
import { Button } from '../common/Button';
import { Notice } from '../common/Notice';
import { Sentences } from './Sentences';
import type { Message } from './tabs/query-tab';

interface Props {
  readonly message: Message;
  readonly onDismiss: () => void;
}

export function MessageNotice({ message: { tone, text, details = [], action }, onDismiss }: Props): JSX.Element {
  const button = action && (
    <Button small onClick={action.run}>
      {action.label}
    </Button>
  );
  return (
    <Notice tone={tone} actions={button} onDismiss={onDismiss}>
      {text}
      <Sentences items={details} />
    </Notice>
  );
}
