import type { JSX } from 'preact';
import { messages } from '../../messages';
import { CopyButton } from './CopyButton';

/** Laying out megabytes of text would freeze the page. */
export const SHOWN_CHARACTERS = 60_000;

interface Props {
  readonly label: string;
  readonly text: string;
  /** What Copy gives, where `text` is only its start or is laid out differently. */
  readonly whole?: string;
}

/** A labelled block of plain text that scrolls and can be copied. */
export function LongText({ label, text, whole = text }: Props): JSX.Element {
  return (
    <div class="long-text">
      <div class="long-text-head">
        <strong>{label}</strong>
        {text.length > SHOWN_CHARACTERS && <span class="muted">{messages.common.onlyTheStart(SHOWN_CHARACTERS)}</span>}
        <CopyButton appearance="subtle" small aria-label={messages.common.copyNamed(label)} text={() => whole} />
      </div>
      <pre class="code" tabIndex={0} role="group" aria-label={label}>
        {text.slice(0, SHOWN_CHARACTERS)}
      </pre>
    </div>
  );
}
