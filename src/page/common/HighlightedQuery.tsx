import type { ComponentChild, JSX } from 'preact';
import { readQuery } from '../../query';

export function HighlightedQuery({ text }: { readonly text: string }): JSX.Element {
  const pieces: ComponentChild[] = [];
  let at = 0;
  for (const { from, to, style } of readQuery(text).highlights) {
    pieces.push(text.slice(at, from), <span class={`token-${style}`}>{text.slice(from, to)}</span>);
    at = to;
  }
  return (
    <pre class="code">
      {pieces}
      {text.slice(at)}
    </pre>
  );
}
