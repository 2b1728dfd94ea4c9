import { EditorView } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { messages } from '../../../messages';
import { Notice } from '../../common/Notice';
import type { EditorModel } from './model';

export function QueryEditor({ editor }: { readonly editor: EditorModel }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  // One view serves every query tab, so that it keeps its focus and its height.
  const view = useMemo(() => new EditorView(), []);
  useLayoutEffect(() => editor.attach(view), [editor]);
  useLayoutEffect(() => {
    element.current?.append(view.dom);
    return () => view.destroy();
  }, []);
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
