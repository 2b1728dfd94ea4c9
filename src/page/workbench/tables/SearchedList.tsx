import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messages } from '../../../messages';
import { searchIn } from '../../../query';

/** A list draws this many items, and as many more each time that its end comes near. */
const STRIDE = 15;
/** It also draws on, a stride at a time, up to this many, so that an ordinary list is there whole. */
const IDLE_COUNT = 120;
const PAUSE = 40;
const SHORT_LIST = 8;

interface SearchBoxProps {
  readonly label: string;
  readonly value: string;
  readonly onInput: (text: string) => void;
  readonly onEnter?: () => void;
}

export function SearchBox({ label, value, onInput, onEnter }: SearchBoxProps): JSX.Element {
  return (
    <input
      class="search-box"
      type="search"
      aria-label={label}
      placeholder={label}
      autocomplete="off"
      spellcheck={false}
      data-typing={value !== ''}
      value={value}
      onInput={(event) => onInput(event.currentTarget.value)}
      onKeyDown={({ key, ctrlKey, metaKey }) => key === 'Enter' && !ctrlKey && !metaKey && onEnter?.()}
    />
  );
}

interface ListProps<T> {
  readonly items: readonly T[];
  readonly children: (item: T) => ComponentChildren;
}

export function LongList<T>({ items, children }: ListProps<T>): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  const [drawn, setDrawn] = useState({ items, count: STRIDE });
  const count = drawn.items === items ? drawn.count : STRIDE;
  function drawMore(): void {
    const { scrollTop = 0, scrollHeight = 0, clientHeight = 0 } = list.current ?? {};
    if (count < items.length && scrollHeight - scrollTop < 1.5 * clientHeight)
      setDrawn({ items, count: count + STRIDE });
  }
  useLayoutEffect(() => {
    if (list.current) list.current.scrollTop = 0;
  }, [items]);
  useEffect(() => {
    drawMore();
    if (count >= Math.min(items.length, IDLE_COUNT)) return undefined;
    const timer = setTimeout(() => setDrawn({ items, count: count + STRIDE }), PAUSE);
    return () => clearTimeout(timer);
  }, [items, count]);
  return (
    <>
      <ul ref={list} class="long-list" onScroll={drawMore}>
        {items.slice(0, count).map((item) => (
          <li key={item}>{children(item)}</li>
        ))}
      </ul>
      <p class="muted list-count" aria-live="polite">
        {items.length ? messages.tables.found(items.length) : messages.common.noMatch}
      </p>
    </>
  );
}

interface Props<T> extends ListProps<T> {
  readonly label: string;
  /** What to say in place of a list with nothing in it. */
  readonly empty: string;
  /** It stands inside an item of another list, and has a search box only if it is long. */
  readonly isInline?: boolean;
  readonly namesOf: (item: T) => readonly (string | undefined)[];
}

export function SearchedList<T>({ label, empty, items, namesOf, isInline, children }: Props<T>): JSX.Element {
  const [typed, setTyped] = useState('');
  const search = useMemo(() => searchIn(items, namesOf), [items]);
  const found = useMemo(() => search(typed), [search, typed]);
  if (!items.length) return <p class="placeholder">{empty}</p>;
  return (
    <>
      {(!isInline || items.length > SHORT_LIST) && <SearchBox label={label} value={typed} onInput={setTyped} />}
      <LongList items={found}>{children}</LongList>
    </>
  );
}
