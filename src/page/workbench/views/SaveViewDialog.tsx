import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { viewsNamed } from '../../../web-api/save-view';
import { loadView } from '../../../web-api/views';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/Dialog';
import type { DialogProps } from '../dialogs/dialog-props';
import { NameForm, type Question } from '../dialogs/NameForm';
import { draftView } from './saving';

export function SaveViewDialog({ model: { org, tab }, onClose }: DialogProps): JSX.Element {
  const { views: words } = messages;

  if (!tab.editor.query.value.language.runsAsFetchXml) {
    const convert = (): void => {
      onClose();
      tab.conversion.convert();
    };
    const action = (
      <Button appearance="primary" onClick={convert}>
        {words.convert}
      </Button>
    );
    return (
      <Dialog title={words.saveTitle} actions={action} closeLabel={messages.common.cancel} onClose={onClose}>
        <p>{words.convertFirst}</p>
      </Dialog>
    );
  }

  async function submit(name: string): Promise<Question | undefined> {
    const draft = await draftView(org, tab);
    const taken = await viewsNamed(org, name, draft.xml);
    const [first] = taken;
    if (!first) {
      await draft.saveAs(name);
      return undefined;
    }
    const [personal, twin] = taken.filter(({ kind }) => kind === 'personal');
    // Read before asking, so that a change which comes while the question stands is not overwritten.
    const replaced = personal && !twin ? await loadView(org.client, personal) : undefined;
    return {
      text: words.nameInUse(words.kinds[(personal ?? first).kind], first.name, first.table),
      answers: [
        ...(replaced ? [{ label: words.replace, run: () => draft.update(replaced) }] : []),
        { label: words.keepBoth, run: () => draft.saveAs(name) },
      ],
    };
  }

  return (
    <NameForm title={words.saveTitle} label={words.name} submitLabel={words.save} {...{ submit, onClose }}>
      <p>{words.saveExplanation}</p>
    </NameForm>
  );
}
