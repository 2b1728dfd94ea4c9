import type { JSX, TargetedEvent } from 'preact';
import { useRef } from 'preact/hooks';
import { Button, type ButtonProps } from './Button';

interface Props extends Omit<ButtonProps, 'onClick'> {
  /** File name endings, with commas between them. */
  readonly accept: string;
  readonly onFile: (file: File) => void;
}

export function FileButton({ accept, onFile, ...button }: Props): JSX.Element {
  const element = useRef<HTMLInputElement>(null);
  function onChange({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void {
    const file = input.files?.[0];
    if (file) onFile(file);
    // So that choosing the same file again is a change.
    input.value = '';
  }
  return (
    <>
      <Button {...button} onClick={() => element.current?.click()} />
      <input ref={element} type="file" accept={accept} hidden onChange={onChange} />
    </>
  );
}
