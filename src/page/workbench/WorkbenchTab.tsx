import type { JSX } from 'preact';
import { Notice } from '../common/Notice';
import type { SampleModel } from '../sample/model';
import { ConversionNotice } from './convert/ConversionNotice';
import { ProblemList } from './editor/ProblemList';
import { QueryEditor } from './editor/QueryEditor';
import type { WorkbenchModel } from './model';
import { SidePanel } from './panel/SidePanel';
import { Parameters } from './parameters/Parameters';
import { ResultsPanel } from './results/ResultsPanel';
import { SampleRecords } from './SampleRecords';
import { Sentences } from './Sentences';
import { Toolbar } from './Toolbar';

interface Props {
  readonly model: WorkbenchModel;
  readonly sample: SampleModel;
}

export function WorkbenchTab({ model, sample }: Props): JSX.Element {
  function onKeyDown(event: KeyboardEvent): void {
    const inDialog = event.target instanceof Element && event.target.closest('dialog');
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || inDialog) return;
    event.preventDefault();
    model.run();
  }

  /** Caught on the way down, or the editor would insert the file as UTF-8 whatever it is. */
  function onDrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    void model.openFile(file);
  }

  const message = model.message.value;
  return (
    <div
      class="workbench"
      onKeyDown={onKeyDown}
      onDragOver={(event) => event.dataTransfer?.types.includes('Files') && event.preventDefault()}
      onDropCapture={onDrop}
    >
      <SidePanel model={model} />
      <div class="workbench-main">
        <SampleRecords editor={model.editor} sample={sample} />
        <div class="card">
          <Toolbar model={model} />
          <QueryEditor editor={model.editor} />
          <Parameters model={model} />
          <ProblemList editor={model.editor} />
          <div class="notices" aria-live="polite">
            {message && (
              <Notice tone={message.tone} onDismiss={() => (model.message.value = undefined)}>
                {message.text}
                <Sentences items={message.details ?? []} />
              </Notice>
            )}
            <ConversionNotice model={model.conversion} />
          </div>
        </div>
        <ResultsPanel model={model} />
      </div>
    </div>
  );
}
