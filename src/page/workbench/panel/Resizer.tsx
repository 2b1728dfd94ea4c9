import type { JSX, RefObject, TargetedPointerEvent } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { messages } from '../../../messages';

const MIN_WIDTH = 260;
/** What the editor and the results keep. The style sheet holds the panel to the same two limits. */
const MIN_REST = 320;
const KEY_STRIDE = 24;

interface Props {
  readonly panel: RefObject<HTMLElement>;
  readonly onResize: (width: number) => void;
}

/** The panel's right edge, which can be dragged, or moved with the arrow keys. */
export function Resizer({ panel, onResize }: Props): JSX.Element {
  const [width, setWidth] = useState(MIN_WIDTH);
  useLayoutEffect(() => setWidth(panel.current?.offsetWidth || MIN_WIDTH), []);
  const most = Math.max(MIN_WIDTH, (panel.current?.parentElement?.clientWidth ?? 0) - MIN_REST);
  const resize = (wanted: number): void => {
    const allowed = Math.round(Math.max(MIN_WIDTH, Math.min(wanted, most)));
    setWidth(allowed);
    onResize(allowed);
  };
  function onPointerMove({ currentTarget, pointerId, clientX }: TargetedPointerEvent<HTMLElement>): void {
    if (currentTarget.hasPointerCapture(pointerId))
      resize(clientX - (panel.current?.getBoundingClientRect().left ?? 0));
  }
  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'ArrowLeft' || key === 'ArrowRight')
      resize((panel.current?.offsetWidth ?? width) + (key === 'ArrowLeft' ? -KEY_STRIDE : KEY_STRIDE));
  }
  return (
    <div
      class="resizer"
      role="separator"
      tabIndex={0}
      aria-orientation="vertical"
      aria-label={messages.workbench.panelWidth}
      aria-valuemin={MIN_WIDTH}
      aria-valuemax={most}
      aria-valuenow={width}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    />
  );
}
