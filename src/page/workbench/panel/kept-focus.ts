import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';

/**
 * A step may move or remove the very control that took it, and the browser then drops the focus to the page's body.
 * This gives it back: to that control, or else to the first box of the nearest `data-part` around it that is left.
 */
export function useKeptFocus(root: RefObject<HTMLElement>): void {
  useEffect(() => {
    let last: { readonly control: HTMLElement; readonly parts: readonly Element[] } | undefined;
    const partsAround = (element: Element): Element[] => {
      const part = element.parentElement?.closest('[data-part]');
      return part ? [part, ...partsAround(part)] : [];
    };
    const follow = ({ target, type }: Event): void => {
      const isInside = type === 'focusin' && target instanceof HTMLElement && root.current?.contains(target);
      last = isInside ? { control: target, parts: partsAround(target) } : undefined;
    };
    const observer = new MutationObserver(() => {
      if (!last || document.activeElement !== document.body) return;
      const part = last.parts.find(({ isConnected }) => isConnected) ?? root.current?.querySelector('[data-part]');
      const box = part?.querySelector<HTMLElement>(':scope > .adder input') ?? part?.querySelector('input');
      (last.control.isConnected ? last.control : box)?.focus();
    });
    if (root.current) observer.observe(root.current, { childList: true, subtree: true });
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
