import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { isSameQuery } from '../storage/items';
import { MAX_NAME_LENGTH, type SavedQuery } from '../storage/saved-queries';
import type { DialogProps } from './dialog-props';
import { NameForm, type Question } from './NameForm';

export function RenameDialog({ model: { tab }, onClose }: DialogProps): JSX.Element {
  const { rename, name: label, renameAction, needsName } = messages.queries;
  function submit(name: string): undefined {
    if (name.length > MAX_NAME_LENGTH) throw new Error(needsName(MAX_NAME_LENGTH));
    if (name !== tab.title.value) tab.rename(name || undefined);
    return undefined;
  }
  return (
    <NameForm title={rename} initial={tab.title.value} submitLabel={renameAction} {...{ label, submit, onClose }} />
  );
}

export function SaveQueryDialog({ model: { tab, saved, history }, onClose }: DialogProps): JSX.Element {
  const { queries: words } = messages;

  function save(name: string, replaced?: SavedQuery): void {
    if (!saved.save({ ...tab.editor.inUse(), name }, replaced?.id))
      throw new Error(`${words.notSaved} ${words.noRoom}`);
    if (replaced) history.add(replaced);
    tab.rename(name);
    tab.message.value = { tone: 'success', text: words.savedAs(name) };
  }

  function submit(name: string): Question | undefined {
    if (!name || name.length > MAX_NAME_LENGTH) throw new Error(words.needsName(MAX_NAME_LENGTH));
    const taken = saved.named(name);
    if (taken && !isSameQuery(taken, tab.editor.inUse())) {
      // Another browser tab may save under that name while the question stands.
      const replace = { label: words.replace, run: () => save(name, saved.named(name)) };
      return { text: words.nameInUse(taken.name), answers: [replace] };
    }
    save(name, taken);
    return undefined;
  }

  return (
    <NameForm
      title={words.save}
      label={words.name}
      initial={tab.name.value}
      submitLabel={words.saveAction}
      {...{ submit, onClose }}
    >
      <p>{words.saveExplanation}</p>
    </NameForm>
  );
}
