import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { describeError, NoResponseError } from '../../../web-api/errors';
import { savePersonalView } from '../../../web-api/save-view';
import { VIEW_KINDS } from '../../../web-api/views';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/Dialog';
import { Notice } from '../../common/Notice';
import type { DialogProps } from './dialog-props';

const TITLE = 'Save as personal view';

export function SaveViewDialog({ model, onClose }: DialogProps): JSX.Element {
  const formId = useId();
  const [name, setName] = useState('');
  const [isSaving, setSaving] = useState(false);
  const [error, setError] = useState<string>();
  const { source } = model.editor.query.value;

  if (source.language === 'odata') {
    const convert = (): void => {
      onClose();
      model.conversion.convert();
    };
    return (
      <Dialog
        title={TITLE}
        actions={
          <Button appearance="primary" onClick={convert}>
            Convert
          </Button>
        }
        closeLabel="Cancel"
        onClose={onClose}
      >
        <p>A view holds FetchXML, and this query is OData. Convert it first, then save it.</p>
      </Dialog>
    );
  }

  async function save(xml: string): Promise<void> {
    setSaving(true);
    setError(undefined);
    try {
      const view = await savePersonalView(model.org, { name, xml });
      const differs = view.changes.length ? ' To suit the app, it differs from your query:' : '';
      const text = `Saved “${view.name}” as a personal view of ${view.table}.${differs}`;
      model.message.value = { tone: 'success', text, details: view.changes };
      onClose();
    } catch (failure) {
      const doubt =
        failure instanceof NoResponseError && failure.request?.url.endsWith(VIEW_KINDS.personal.set)
          ? ' It may have been saved: look under Open view before you try again.'
          : '';
      setError(describeError(failure) + doubt);
      setSaving(false);
    }
  }

  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (!isSaving) void save(source.xml);
  };
  const action = (
    <Button type="submit" form={formId} appearance="primary" disabled={isSaving}>
      {isSaving ? 'Saving…' : 'Save'}
    </Button>
  );
  return (
    // The outcome of a write must be seen, so the dialog stays until it is known.
    <Dialog title={TITLE} actions={action} closeLabel="Cancel" onClose={() => isSaving || onClose()}>
      <p>This adds a view to the org that only you see, with the query's columns in their order.</p>
      <form id={formId} onSubmit={onSubmit}>
        <label class="field">
          View name
          <input value={name} onInput={(event) => setName(event.currentTarget.value)} />
        </label>
      </form>
      {error !== undefined && <Notice tone="error">{error}</Notice>}
    </Dialog>
  );
}
