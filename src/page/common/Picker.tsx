import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { searchIn } from '../../query';
import { Combobox, type ComboboxProps } from './Combobox';
import type { Option } from './OptionList';

export interface Choice extends Option {
  /** What finds it, besides its label. */
  readonly names?: readonly (string | undefined)[];
  /** Its other names count as much as its label. */
  readonly isPreferred?: boolean;
}

interface Props extends Omit<ComboboxProps, 'find' | 'onFocus'> {
  /** Called only when the box is used, since a list may be long. */
  readonly choices: () => readonly Choice[] | Promise<readonly Choice[]>;
}

const searching = (choices: readonly Choice[]): ((typed: string) => Choice[]) =>
  searchIn(
    choices,
    ({ label, names = [] }) => [label, ...names],
    ({ isPreferred }) => isPreferred ?? false,
  );

/** A combobox for a list that is known whole. */
export function Picker({ choices, ...combobox }: Props): JSX.Element {
  const made = useRef<{ readonly by: Props['choices']; readonly search: ComboboxProps['find'] }>();
  const prepare = (): ComboboxProps['find'] => {
    if (made.current?.by !== choices) {
      const all = choices();
      const search: ComboboxProps['find'] =
        'then' in all ? async (typed) => searching(await choices())(typed) : searching(all);
      if ('then' in all) all.catch(() => undefined);
      made.current = { by: choices, search };
    }
    return made.current.search;
  };
  return <Combobox {...combobox} onFocus={prepare} find={(typed, signal) => prepare()(typed, signal)} />;
}

/** For a few fixed values. */
export function choicesOf<T extends string>(
  values: readonly T[],
  labels: Readonly<Record<T, string>>,
  chosen: T | undefined,
  pick: (value: T) => void,
): Choice[] {
  return values.map((value) => ({
    label: labels[value],
    names: [value],
    isChosen: value === chosen,
    pick: () => value !== chosen && pick(value),
  }));
}
