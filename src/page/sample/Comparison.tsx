import type { JSX } from 'preact';
import { messages } from '../../messages';

interface Props {
  readonly expected: readonly string[];
  readonly actual: readonly string[];
}

/** Side by side, with each line marked that the other side lacks. */
export function Comparison({ expected, actual }: Props): JSX.Element {
  const side = (title: string, lines: readonly string[], others: readonly string[]): JSX.Element => (
    <div>
      <strong>{title}</strong>
      <ul>
        {lines.map((line) => (
          <li>{others.includes(line) ? line : <mark>{line}</mark>}</li>
        ))}
        {!lines.length && <li class="muted">{messages.sample.nothing}</li>}
      </ul>
    </div>
  );
  return (
    <div class="step-comparison">
      {side(messages.sample.expected, expected, actual)}
      {side(messages.sample.actual, actual, expected)}
    </div>
  );
}
