import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { Button } from '../../common/Button';
import type { WorkbenchModel } from '../model';
import { STARTERS } from './starter-queries';

export function Starters({ model }: { readonly model: WorkbenchModel }): JSX.Element {
  const { panel } = model;
  const { heading, titles, otherWays } = messages.editor.starters;
  const start = (text: string): void => {
    model.open({ text });
    model.focusEditor();
  };
  const build = (): void => {
    document.getElementById('side-tab-builder')?.focus();
    panel.tab.value = 'builder';
  };
  return (
    <div class="starters">
      {panel.tab.value !== 'builder' && (
        <p>
          <Button icon="add" onClick={build}>
            {messages.builder.invitation}
          </Button>
        </p>
      )}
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
