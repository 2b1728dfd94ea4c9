import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';

/** Where the focus goes in a part, best first. */
const HOMES = [
  ':scope > .adder input',
  '[role=grid], [role=textbox]',
  'input:not([type=checkbox])',
  '[role=tab][aria-selected=true]',
  'button',
];

/**
 * A command may move, remove or disable the very control that gave it, and the browser then drops the focus to
 * the page's body. This gives it back: to that control, or else to the nearest `data-part` around it that is left.
 */
export function useKeptFocus(root: RefObject<HTMLElement>): void {
  useEffect(() => {
    let last: { readonly control: HTMLElement; readonly parts: readonly Element[] } | undefined;
    const follow = ({ target, type }: Event): void => {
      const isInside = type === 'focusin' && target instanceof HTMLElement && root.current?.contains(target);
      last = isInside ? { control: target, parts: partsAround(target) } : undefined;
    };
    const observer = new MutationObserver(() => {
      const active = document.activeElement;
      // The user may be in the app around the page by now.
      if (!last || (active !== document.body && (active !== last.control || isUsable(active))) || !document.hasFocus())
        return;
      const homes = isUsable(last.control) ? [last.control] : last.parts.flatMap(homesIn);
      homes.find(isUsable)?.focus({ preventScroll: true });
    });
    const changes = { childList: true, subtree: true, attributeFilter: ['disabled'] };
    if (root.current) observer.observe(root.current, changes);
    const leave = (event: Event): void => {
      if (!(event.target instanceof Node && last?.control.contains(event.target))) follow(event);
    };
    document.addEventListener('focusin', follow);
    document.addEventListener('pointerdown', leave);
    return () => {
      observer.disconnect();
      document.removeEventListener('focusin', follow);
      document.removeEventListener('pointerdown', leave);
    };
  }, []);
}

function partsAround(element: Element): Element[] {
  const part = element.parentElement?.closest('[data-part]');
  return part ? [part, ...partsAround(part)] : [];
}

function homesIn(part: Element): HTMLElement[] {
  return HOMES.flatMap((selector) => [...part.querySelectorAll<HTMLElement>(selector)]);
}

function isUsable(element: Element): boolean {
  return element.isConnected && !element.matches(':disabled') && !element.closest('[hidden]');
}
