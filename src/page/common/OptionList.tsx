import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { messages } from '../../messages';
import { Icon } from './Icon';

/** A list draws this many options, and as many more each time that its end comes near. */
const STRIDE = 40;
const LIST_HEIGHT = 300;
const MIN_LIST_WIDTH = 300;
const MARGIN = 8;
const BEST_MATCHES = 6;
const PAUSE = 400;

export interface Option {
  readonly label: string;
  readonly detail?: string;
  /** A better detail, which takes a request. It is loaded for the few best matches, once typing pauses. */
  readonly loadDetail?: () => Promise<string>;
  readonly isChosen?: boolean;
  pick(): void;
}

/** Both are absent while the options load. */
export interface Found {
  readonly options?: readonly Option[];
  readonly error?: string;
}

interface Props extends Found {
  readonly id: string;
  readonly anchor: HTMLElement;
  readonly isNarrowed: boolean;
  readonly active: number;
  readonly pick: (option: Option) => void;
}

/** A combobox's options. The list is fixed to the window, so that no scrolling panel cuts it off. */
export function OptionList({ id, anchor, isNarrowed, options, error, active, pick }: Props): JSX.Element {
  const [style, setStyle] = useState(() => placeBeside(anchor));
  const [scrolled, setScrolled] = useState(0);
  const count = Math.max(scrolled, active) + STRIDE;
  useEffect(() => {
    const follow = (): void => setStyle(placeBeside(anchor));
    window.addEventListener('scroll', follow, true);
    return () => window.removeEventListener('scroll', follow, true);
  }, []);
  useLayoutEffect(() => {
    if (active > 0 || scrolled > 0 || document.getElementById(id)?.scrollTop)
      document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active, options]);
  // The focus stays in the box.
  const keepFocus = (event: Event): void => event.preventDefault();
  if (!options?.length) {
    return (
      <p class="popup muted" style={style} role={error ? 'alert' : 'status'} onMouseDown={keepFocus}>
        {error ?? (options ? messages.common.noMatch : messages.common.loading)}
      </p>
    );
  }
  return (
    <ul
      class="popup"
      style={style}
      id={id}
      role="listbox"
      aria-label={messages.common.choices}
      tabIndex={-1}
      onMouseDown={keepFocus}
      onScroll={({ currentTarget: { scrollTop, scrollHeight } }) =>
        scrollHeight - scrollTop < 2 * LIST_HEIGHT && setScrolled(count)
      }
    >
      {options.slice(0, count).map((option, index) => (
        <li
          key={index}
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === active}
          onClick={() => pick(option)}
        >
          <span>{option.label}</span> {option.isChosen && <Icon name="check" />}
          {option.detail && (
            <Detail
              option={option}
              loads={index === active ? isNarrowed || active > 0 : isNarrowed && index < BEST_MATCHES}
            />
          )}
        </li>
      ))}
    </ul>
  );
}

function Detail({ option, loads }: { readonly option: Option; readonly loads: boolean }): JSX.Element {
  const [loaded, setLoaded] = useState<string>();
  useEffect(() => {
    const timer = loads
      ? setTimeout(() => void option.loadDetail?.().then(setLoaded, () => undefined), PAUSE)
      : undefined;
    return () => clearTimeout(timer);
  }, [loads]);
  return <span class="muted">{loaded ?? option.detail}</span>;
}

function placeBeside(anchor: HTMLElement): Record<string, string> {
  const box = anchor.getBoundingClientRect();
  const [above, below] = [box.top - MARGIN, innerHeight - box.bottom - MARGIN];
  const opensUp = below < LIST_HEIGHT && above > below;
  const width = Math.min(Math.max(box.width, MIN_LIST_WIDTH), innerWidth - 2 * MARGIN);
  return {
    [opensUp ? 'bottom' : 'top']: `${(opensUp ? innerHeight - box.top : box.bottom) + 2}px`,
    left: `${Math.min(box.left, innerWidth - width - MARGIN)}px`,
    width: `${width}px`,
    maxHeight: `${Math.min(LIST_HEIGHT, opensUp ? above : below)}px`,
  };
}
