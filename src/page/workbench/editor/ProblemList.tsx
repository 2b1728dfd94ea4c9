import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { messages } from '../../../messages';
import { say, type Fix, type Problem } from '../../../query';
import { Button } from '../../common/Button';
import { Icon, type IconName } from '../../common/Icon';
import type { EditorModel } from './model';

const ICONS: Readonly<Record<Problem['severity'], IconName>> = { error: 'error', warning: 'warning', hint: 'info' };

/** What the editor underlines, in words, then what was done to read the text. */
export function ProblemList({ editor }: { readonly editor: EditorModel }): JSX.Element | null {
  const { text, problems } = editor.checked.value;
  const notes = editor.isEmpty.value ? [] : [...editor.settled.value.notes];
  if (editor.wasDecoded.value) notes.push(messages.editor.decoded);
  if (!problems.length && !notes.length) return null;
  return (
    <ul class="problems" aria-label={messages.editor.problems} tabIndex={0}>
      {problems.map((problem, index) => (
        <li key={index} class={problem.severity}>
          <Icon name={ICONS[problem.severity]} />
          <span class="problem-text" onClick={() => editor.select(problem.span)}>
            <span class="visually-hidden">{messages.editor.severities[problem.severity]} </span>
            {say(problem)}
          </span>
          <FixButtons editor={editor} fixes={problem.fixes} madeFor={text} />
        </li>
      ))}
      {notes.map((note) => (
        <li key={note}>
          <Icon name="info" />
          <span>{note}</span>
        </li>
      ))}
    </ul>
  );
}

interface FixProps {
  readonly editor: EditorModel;
  readonly fixes: readonly Fix[];
  readonly madeFor: string;
}

export function FixButtons({ editor, fixes, madeFor }: FixProps): JSX.Element {
  // Reading the text here would draw every button again on each key.
  const isStale = useMemo(() => computed(() => madeFor !== editor.text.value), [editor, madeFor]);
  return (
    <span class="fixes">
      {fixes.map((fix, index) => (
        <Button key={index} small disabled={isStale.value} onClick={() => editor.applyFix(fix, madeFor)}>
          {say(fix)}
        </Button>
      ))}
    </span>
  );
}
