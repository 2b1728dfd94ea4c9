import type { ComponentChildren, JSX } from 'preact';

interface Props<Id extends string> {
  /** Prefixes the ids: a tab is `{name}-tab-{id}`, and its panel must be `{name}-panel-{id}`. */
  readonly name: string;
  readonly label: string;
  readonly tabs: readonly { readonly id: Id; readonly label: ComponentChildren }[];
  /** None where no panel is open. */
  readonly selected: Id | undefined;
  readonly onSelect: (id: Id) => void;
}

export function Tabs<Id extends string>({ name, label, tabs, selected, onSelect }: Props<Id>): JSX.Element {
  const move = (event: KeyboardEvent, index: number): void => {
    const targets: Partial<Record<string, number>> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    const target = targets[event.key];
    const tab = target === undefined ? undefined : tabs[(target + tabs.length) % tabs.length];
    if (!tab) return;
    event.preventDefault();
    onSelect(tab.id);
    document.getElementById(`${name}-tab-${tab.id}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label={label}>
      {tabs.map(({ id, label: text }, index) => (
        <button
          key={id}
          type="button"
          role="tab"
          id={`${name}-tab-${id}`}
          aria-controls={id === selected ? `${name}-panel-${id}` : undefined}
          aria-selected={id === selected}
          tabIndex={id === (selected ?? id) ? 0 : -1}
          onClick={() => onSelect(id)}
          onKeyDown={(event) => move(event, index)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}
