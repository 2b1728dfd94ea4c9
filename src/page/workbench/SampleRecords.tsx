import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { messages } from '../../messages';
import { CONTACT_COUNT, TASK_COUNT } from '../../sample/data-set';
import { describeError } from '../../web-api/errors';
import { Button } from '../common/Button';
import { Notice } from '../common/Notice';
import type { SampleModel } from '../sample/model';
import { RecordsNotice } from '../sample/RecordsNotice';
import type { EditorModel } from './editor/model';

interface Props {
  readonly editor: EditorModel;
  readonly sample: SampleModel;
}

/** Offers to create the records that a step's query reads, and then to delete them. */
export function SampleRecords({ editor, sample }: Props): JSX.Element {
  const [isCreating, setCreating] = useState(false);
  const [error, setError] = useState<string>();
  const origin = editor.origin.value;
  const query = origin && sample.queryOf(origin.step);
  useLayoutEffect(() => {
    if (query && !query.needsRecords) editor.followOrigin(query.text);
  }, [query?.text, query?.needsRecords]);

  function create(): void {
    setCreating(true);
    setError(undefined);
    sample
      .createRecords()
      .catch((failure: unknown) => setError(describeError(failure)))
      .finally(() => setCreating(false));
  }

  const action = (
    <Button small disabled={isCreating} onClick={create}>
      {isCreating ? messages.records.creating : messages.records.create}
    </Button>
  );
  return (
    <>
      {query?.needsRecords && (
        <Notice tone="info" actions={action} onDismiss={() => (editor.origin.value = undefined)}>
          {messages.records.neededByQuery(CONTACT_COUNT, TASK_COUNT)}
        </Notice>
      )}
      {error !== undefined && (
        <Notice tone="error" onDismiss={() => setError(undefined)}>
          <strong>{messages.records.notCreated}</strong> {error}
        </Notice>
      )}
      <RecordsNotice model={sample} />
    </>
  );
}
