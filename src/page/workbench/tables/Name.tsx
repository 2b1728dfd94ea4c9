import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { CopyButton } from '../../common/CopyButton';

/** A name that a click copies. A display name is not drawn as code. */
export function Name({ text, isLabel }: { readonly text: string; readonly isLabel?: boolean }): JSX.Element {
  const label = messages.common.copyNamed(text);
  return (
    <CopyButton class="name" aria-label={label} title={label} text={() => text}>
      {isLabel ? <span>{text}</span> : <code>{text}</code>}
    </CopyButton>
  );
}
