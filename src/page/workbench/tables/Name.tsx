import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { CopyButton } from '../../common/CopyButton';

interface Props {
  readonly text: string;
  /** A display name is not drawn as code. */
  readonly isLabel?: boolean;
  /** Says what kind of name it is. */
  readonly prefix?: string;
}

/** A name that a click copies. */
export function Name({ text, isLabel, prefix }: Props): JSX.Element {
  const label = messages.common.copyNamed(text);
  return (
    <span class="prefixed">
      {prefix && <span class="muted">{prefix}</span>}
      <CopyButton class="name" aria-label={label} title={label} text={() => text}>
        {isLabel ? <span>{text}</span> : <code>{text}</code>}
      </CopyButton>
    </span>
  );
}
