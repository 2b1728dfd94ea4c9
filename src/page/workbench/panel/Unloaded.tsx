import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { Button } from '../../common/Button';
import { Notice } from '../../common/Notice';
import { Pending } from '../Pending';
import type { SchemaModel } from './schema-model';

interface Props {
  readonly schema: SchemaModel;
  readonly error: string | undefined;
  /** What follows from a failure. */
  readonly consequence: string;
}

/** Stands in for metadata that has not come. */
export function Unloaded({ schema, error, consequence }: Props): JSX.Element {
  if (error === undefined) return <Pending />;
  return (
    <Notice tone="error">
      <p>
        <strong>{consequence}</strong> {error}
      </p>
      <Button small onClick={() => schema.retry()}>
        {messages.shell.tryAgain}
      </Button>
    </Notice>
  );
}
