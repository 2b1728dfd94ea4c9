import { EditorView } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { messages } from '../../../messages';
import { Notice } from '../../common/Notice';
import type { EditorModel } from './model';

export function QueryEditor({ editor }: { readonly editor: EditorModel }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const view = new EditorView({ parent: element.current ?? undefined });
    const detach = editor.attach(view);
    return () => {
      detach();
      view.destroy();
    };
  }, [editor]);
  const dismiss = (): void => {
    editor.changeWasRefused.value = false;
    editor.focus();
  };
  return (
    <>
      <div class="editor" ref={element} />
      {editor.changeWasRefused.value && (
        <div class="notices">
          <Notice tone="error" onDismiss={dismiss}>
            {messages.editor.tooLarge}
          </Notice>
        </div>
      )}
    </>
  );
}
