import type { JSX } from 'preact';

interface Props {
  readonly label: string;
  readonly title?: string;
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Checkbox({ label, title, checked, disabled, onChange }: Props): JSX.Element {
  return (
    <label class="checkbox" title={title}>
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={({ currentTarget: input }) => {
          const wanted = input.checked;
          // The owner may refuse the change, and then draws nothing anew.
          input.checked = checked;
          onChange(wanted);
        }}
      />
      {label}
    </label>
  );
}
