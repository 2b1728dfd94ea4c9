import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { messages } from '../../messages';
import { Button } from './Button';

interface Props {
  readonly title: string;
  readonly wide?: boolean;
  /** Buttons to stand before the one that closes the dialog. */
  readonly actions?: ComponentChildren;
  readonly closeLabel?: string;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** Open for as long as it is rendered. The browser traps the focus, and gives it back afterwards. */
export function Dialog({ title, wide, actions, closeLabel, onClose, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  // Escape must not close the element itself: the owner closes the dialog by no longer rendering it.
  const cancel = (event: Event): void => {
    event.preventDefault();
    onClose();
  };
  return (
    <dialog ref={element} class={wide ? 'dialog wide' : 'dialog'} aria-labelledby={titleId} onCancel={cancel} data-part>
      <h2 id={titleId}>{title}</h2>
      <div class="dialog-body">{children}</div>
      <div class="dialog-actions">
        {actions}
        <Button onClick={onClose}>{closeLabel ?? messages.common.close}</Button>
      </div>
    </dialog>
  );
}
