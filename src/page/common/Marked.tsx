import type { ComponentChild, JSX } from 'preact';

const MARKED = /(`[^`]*`|\*\*[^*]+\*\*|\*[^*]+\*)/;

interface Props {
  /** A message, in which `code`, **strong** text and the *title of a work* are marked as in Markdown. */
  readonly text: string;
  /** Draws the strong text in another way, such as a link. */
  readonly strong?: (text: string) => ComponentChild;
}

/** Lets a sentence with markup stay one message. Keep the org's errors out of it: they may hold the same marks. */
export function Marked({ text, strong = (inner) => <strong>{inner}</strong> }: Props): JSX.Element {
  const draw = (marked: string): ComponentChild => {
    if (marked.startsWith('`')) return <code>{marked.slice(1, -1)}</code>;
    return marked.startsWith('**') ? strong(marked.slice(2, -2)) : <cite>{marked.slice(1, -1)}</cite>;
  };
  return <>{text.split(MARKED).map((piece, index) => (index % 2 ? draw(piece) : piece))}</>;
}
