import type { JSX } from 'preact';
import { Button } from './Button';
import type { IconName } from './Icon';

interface Props {
  readonly icon: IconName;
  readonly label: string;
  /** Without it, the button does nothing. It can still hold the focus, which a disabled one would drop. */
  readonly onClick?: () => void;
}

export function IconButton({ icon, label, onClick }: Props): JSX.Element {
  return (
    <Button
      appearance="subtle"
      small
      icon={icon}
      aria-label={label}
      title={label}
      aria-disabled={!onClick}
      onClick={onClick}
    />
  );
}
