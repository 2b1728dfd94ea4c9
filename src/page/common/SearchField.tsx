import type { JSX } from 'preact';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly onInput: (value: string) => void;
}

export function SearchField({ label, value, onInput }: Props): JSX.Element {
  return (
    <label class="field">
      {label}
      <input type="search" value={value} onInput={(event) => onInput(event.currentTarget.value)} />
    </label>
  );
}

/** The items in whose texts every word of the search is found, whatever its letter case. */
export function withWords<T>(
  items: readonly T[],
  search: string,
  textsOf: (item: T) => readonly (string | undefined)[],
): T[] {
  const words = search.toLowerCase().split(/\s+/);
  return items.filter((item) => {
    const text = textsOf(item).join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
