import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { describeError, NoResponseError } from '../../../web-api/errors';
import { savePersonalView } from '../../../web-api/save-view';
import { VIEW_KINDS } from '../../../web-api/views';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/Dialog';
import { Notice } from '../../common/Notice';
import { requireFilled } from '../parameters/filled';
import type { DialogProps } from './dialog-props';

export function SaveViewDialog({ model, onClose }: DialogProps): JSX.Element {
  const formId = useId();
  const [name, setName] = useState('');
  const [isSaving, setSaving] = useState(false);
  const [error, setError] = useState<string>();
  const { source, parameters } = model.editor.query.value;

  if (source.xml === undefined) {
    const convert = (): void => {
      onClose();
      model.conversion.convert();
    };
    return (
      <Dialog
        title={messages.views.saveTitle}
        actions={
          <Button appearance="primary" onClick={convert}>
            {messages.views.convert}
          </Button>
        }
        closeLabel={messages.common.cancel}
        onClose={onClose}
      >
        <p>{messages.views.convertFirst}</p>
      </Dialog>
    );
  }

  async function save(): Promise<void> {
    setSaving(true);
    setError(undefined);
    try {
      const {
        source: { xml = '' },
        empty,
      } = await requireFilled(model.editor.fill());
      const view = await savePersonalView(model.org, { name, xml });
      const filled = parameters.filter((each) => !empty.includes(each));
      const details = [
        ...(filled.length ? [messages.parameters.savedWithValues(filled)] : []),
        ...(empty.length ? [messages.parameters.savedAsWritten(empty)] : []),
        ...view.changes,
      ];
      const saved = messages.views.saved(view.name, view.table);
      const text = details.length ? `${saved} ${messages.views.savedWithChanges}` : saved;
      model.message.value = { tone: 'success', text, details };
      onClose();
    } catch (failure) {
      const doubt =
        failure instanceof NoResponseError && failure.request?.url.endsWith(VIEW_KINDS.personal.set)
          ? ` ${messages.views.mayBeSaved}`
          : '';
      setError(describeError(failure) + doubt);
      setSaving(false);
    }
  }

  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (!isSaving) void save();
  };
  const action = (
    <Button type="submit" form={formId} appearance="primary" disabled={isSaving}>
      {isSaving ? messages.views.saving : messages.views.save}
    </Button>
  );
  return (
    // The outcome of a write must be seen, so the dialog stays until it is known.
    <Dialog
      title={messages.views.saveTitle}
      actions={action}
      closeLabel={messages.common.cancel}
      onClose={() => isSaving || onClose()}
    >
      <p>{messages.views.saveExplanation}</p>
      <form id={formId} onSubmit={onSubmit}>
        <label class="field">
          {messages.views.name}
          <input value={name} onInput={(event) => setName(event.currentTarget.value)} />
        </label>
      </form>
      {error !== undefined && <Notice tone="error">{error}</Notice>}
    </Dialog>
  );
}
