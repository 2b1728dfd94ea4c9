import type { JSX } from 'preact';
import { messages } from '../../../messages';
import type { EditorModel } from './model';
import { STARTERS } from './starter-queries';

export function Starters({ editor }: { readonly editor: EditorModel }): JSX.Element {
  const { heading, titles, otherWays } = messages.editor.starters;
  const start = (text: string): void => {
    editor.open(text);
    editor.focus();
  };
  return (
    <div class="starters">
      <h2>{heading}</h2>
      <div class="starter-list">
        {STARTERS.map(({ title, language, text }) => (
          <button key={title} type="button" class="choice" onClick={() => start(text)}>
            <strong>{titles[title]}</strong> <span class="muted">{language}</span>
          </button>
        ))}
      </div>
      <p class="muted">{otherWays}</p>
    </div>
  );
}
