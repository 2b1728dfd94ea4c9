import type { JSX } from 'preact';
import { messages } from '../../messages';
import { PRIMARY_CONTACT } from '../../sample/data-set';
import { describeError, StoppedError } from '../../web-api/errors';
import { Button } from '../common/Button';
import { Marked } from '../common/Marked';
import { Notice } from '../common/Notice';
import type { SampleModel } from './model';

interface Props {
  readonly model: SampleModel;
  /** Further failures to tell, so that the tab has one alert. */
  readonly failures?: readonly JSX.Element[];
}

/** What the user must know about the sample's records, and the button that deletes them. */
export function RecordsNotice({ model, failures = [] }: Props): JSX.Element {
  const cleanUp = model.cleanUp.value;
  const alerts = [...failures];
  if (model.failure.value) alerts.push(<p>{model.failure.value}</p>);
  if (cleanUp?.outcome === 'failed' && !(cleanUp.error instanceof StoppedError)) {
    alerts.push(
      <p>
        <strong>{messages.records.cleanUpFailed}</strong> {describeError(cleanUp.error)}
      </p>,
    );
  }
  return (
    <>
      {alerts.length > 0 && <Notice tone="error">{alerts}</Notice>}
      <Remaining model={model} />
      {cleanUp?.primaryContactLost && (
        <Notice tone="warning">
          <Marked text={messages.records.primaryContactLost(PRIMARY_CONTACT.firstname, PRIMARY_CONTACT.lastname)} />
        </Notice>
      )}
    </>
  );
}

function Remaining({ model }: Props): JSX.Element | null {
  const { kind, storageProblems } = model.records.value;
  const activity = model.activity.value;
  if (kind === 'otherTab') {
    return <Notice tone="info">{messages.records.otherTab}</Notice>;
  }
  if (activity?.job === 'delete') return <Notice tone="info">{messages.records.deleting}</Notice>;
  if (activity || kind === 'none' || kind === 'inUse') return null;
  return (
    <Notice
      tone={kind === 'kept' ? 'info' : 'warning'}
      actions={
        <Button small icon="delete" onClick={model.deleteRecords}>
          {messages.records.delete}
        </Button>
      }
    >
      <Marked text={messages.records.remaining[kind]} />
      {storageProblems.includes('blocked') && ` ${messages.records.deleteBeforeClosing}`}
    </Notice>
  );
}
