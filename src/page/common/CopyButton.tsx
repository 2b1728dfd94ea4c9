import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messages } from '../../messages';
import { Button, type ButtonProps } from './Button';
import { copyText } from './clipboard';

interface Props extends Omit<ButtonProps, 'onClick'> {
  /** Called on the click, so that a long text is built only when it is wanted. */
  readonly text: () => string;
}

export function CopyButton({ text, icon = 'copy', children = messages.common.copy, ...button }: Props): JSX.Element {
  const [copied, setCopied] = useState<boolean>();
  useEffect(() => {
    if (copied === undefined) return undefined;
    const timer = setTimeout(() => setCopied(undefined), copied ? 1500 : 4000);
    return () => clearTimeout(timer);
  }, [copied]);
  const outcomeIcon = copied ? 'check' : 'error';
  return (
    <>
      <Button
        {...button}
        icon={copied === undefined ? icon : outcomeIcon}
        onClick={() => void copyText(text()).then(setCopied)}
      >
        {children}
      </Button>
      <span class={copied === false ? 'muted' : 'visually-hidden'} aria-live="polite">
        {copied === true && messages.common.copied}
        {copied === false && messages.common.copyRefused}
      </span>
    </>
  );
}
