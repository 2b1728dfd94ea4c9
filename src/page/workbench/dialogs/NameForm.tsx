import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { describeError } from '../../../web-api/errors';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/Dialog';
import { Notice } from '../../common/Notice';

/** Asked before a name that is in use is taken. Changing the name withdraws it. */
export interface Question {
  readonly text: string;
  readonly answers: readonly { readonly label: string; readonly run: () => Promise<void> | void }[];
}

interface Props {
  readonly title: string;
  readonly label: string;
  readonly initial?: string;
  readonly submitLabel: string;
  /** Gives a question, or nothing once it is done. What it throws is shown, and the name stays. */
  readonly submit: (name: string) => Promise<Question | undefined> | Question | undefined;
  readonly onClose: () => void;
  readonly children?: ComponentChildren;
}

/** A dialog that asks for a name. */
export function NameForm({ title, label, initial = '', submitLabel, submit, onClose, children }: Props): JSX.Element {
  const formId = useId();
  const input = useRef<HTMLInputElement>(null);
  const [{ question, error, isBusy = false }, setState] = useState<{
    question?: Question;
    error?: string;
    isBusy?: boolean;
  }>({});
  useLayoutEffect(() => input.current?.select(), []);

  async function attempt(work: () => ReturnType<Props['submit']>): Promise<void> {
    if (isBusy) return;
    setState({ isBusy: true });
    try {
      const asked = await work();
      if (asked) setState({ question: asked });
      else onClose();
    } catch (failure) {
      setState({ error: describeError(failure) });
    }
  }

  const onSubmit = (event: Event): void => {
    event.preventDefault();
    void attempt(() => submit(input.current?.value.trim() ?? ''));
  };
  const answer = ({ run }: Question['answers'][number]): void =>
    void attempt(async () => {
      await run();
      return undefined;
    });
  const actions = question?.answers.map((each) => (
    <Button key={each.label} onClick={() => answer(each)}>
      {each.label}
    </Button>
  )) ?? (
    <Button type="submit" form={formId} appearance="primary" disabled={isBusy}>
      {isBusy ? messages.views.saving : submitLabel}
    </Button>
  );
  return (
    // The outcome of a write must be seen, so the dialog stays until it is known.
    <Dialog title={title} actions={actions} closeLabel={messages.common.cancel} onClose={() => isBusy || onClose()}>
      {children}
      <form id={formId} onSubmit={onSubmit}>
        <label class="field">
          {label}
          <input ref={input} defaultValue={initial} readOnly={isBusy} onInput={() => question && setState({})} />
        </label>
      </form>
      {error !== undefined && <Notice tone="error">{error}</Notice>}
      {question && (
        <div role="alert">
          <Notice tone="warning">{question.text}</Notice>
        </div>
      )}
    </Dialog>
  );
}
