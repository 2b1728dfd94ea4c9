import type { JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useBuilding } from './building';

/** Each pause in typing is a step, so that Ctrl+Z does not go back letter by letter. */
const PAUSE = 400;

export interface TextFieldProps {
  readonly label: string;
  /** Without one, the field adds what is typed to a list, and is empty again. */
  readonly value?: string;
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  readonly type?: 'text' | 'date';
  readonly inputMode?: 'decimal';
  /** It is committed by Enter and by leaving the field, and not by a pause. */
  readonly waits?: boolean;
  /** Undefined where the text is no value. Then `problem` is shown, and nothing is committed. */
  readonly read: (typed: string) => string | undefined;
  readonly problem: string;
  readonly onCommit: (value: string) => void;
}

export function TextField(props: TextFieldProps): JSX.Element {
  const { label, value, placeholder, autoFocus, type = 'text', inputMode, waits, read, problem, onCommit } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<{ readonly text: string; readonly state: 'typing' | 'wrong' | 'committed' }>();

  function commit(isFinished: boolean): void {
    const now = draft && read(draft.text);
    if (!draft || (value === undefined && !draft.text)) setDraft(undefined);
    else if (now === undefined) setDraft({ ...draft, state: 'wrong' });
    else {
      // The typed form stays for as long as it is being typed: `1.` must not turn into `1`.
      setDraft(isFinished ? undefined : { ...draft, state: 'committed' });
      if (draft.state === 'typing') onCommit(now);
    }
  }
  const latest = useRef(commit);
  latest.current = commit;

  useEffect(() => {
    if (draft?.state !== 'typing' || waits || value === undefined) return undefined;
    const timer = setTimeout(() => latest.current(false), PAUSE);
    return () => clearTimeout(timer);
  }, [draft]);
  useLayoutEffect(() => {
    // The text has changed in some other way, such as by Ctrl+Z.
    setDraft((old) => (old && old.state !== 'wrong' && read(old.text) === read(value ?? '') ? old : undefined));
  }, [value]);
  const { document: query } = useBuilding().outline;
  useLayoutEffect(() => setDraft((old) => (old?.state === 'wrong' ? undefined : old)), [query]);
  useLayoutEffect(() => {
    if (autoFocus) input.current?.focus();
  }, []);

  const isWrong = draft?.state === 'wrong';
  return (
    <div class="text-field">
      <input
        ref={input}
        {...{ type, inputMode, placeholder }}
        aria-label={label}
        aria-invalid={isWrong}
        aria-describedby={isWrong ? id : undefined}
        autocomplete="off"
        spellcheck={false}
        data-typing={draft !== undefined && draft.state !== 'committed'}
        value={draft?.text ?? value ?? ''}
        onInput={(event) => setDraft({ text: event.currentTarget.value, state: 'typing' })}
        onKeyDown={(event) => event.key === 'Enter' && !event.isComposing && commit(true)}
        onBlur={() => commit(true)}
      />
      {isWrong && (
        <p id={id} class="field-problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
