import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { Button } from '../../common/Button';
import { Marked } from '../../common/Marked';
import { Notice } from '../../common/Notice';
import { Sentences } from '../Sentences';
import type { ExportModel } from './export-model';

interface Props {
  readonly exports: ExportModel;
  /** Notes that another notice shows. */
  readonly alreadySaid: readonly string[];
}

export function ExportNotice({ exports, alreadySaid }: Props): JSX.Element | null {
  const outcome = exports.outcome.value;
  const dismiss = (): void => {
    exports.outcome.value = undefined;
  };
  switch (outcome?.kind) {
    case undefined:
      return null;
    case 'stopped':
      return (
        <Notice tone="info" onDismiss={dismiss}>
          {messages.exporting.stopped}
        </Notice>
      );
    case 'failed':
      return (
        <Notice tone="error" onDismiss={dismiss}>
          <strong>{messages.exporting.failed}</strong> {outcome.message}
        </Notice>
      );
    case 'withheld': {
      const { file } = outcome;
      const save = (
        <Button small onClick={() => exports.save(file)}>
          {messages.exporting.saveAnyway(file.rows)}
        </Button>
      );
      return (
        <Notice tone="error" actions={save} onDismiss={dismiss}>
          <strong>{messages.exporting.incomplete}</strong> {file.incomplete}
        </Notice>
      );
    }
    case 'saved': {
      const { name, rows, blob, incomplete } = outcome.file;
      const notes = outcome.file.notes.filter((note) => !alreadySaid.includes(note));
      return (
        <Notice tone={notes.length || incomplete ? 'warning' : 'success'} onDismiss={dismiss}>
          <Marked text={messages.exporting.saved(rows, name, messages.common.size(blob.size))} /> {incomplete}{' '}
          {exports.remark}
          <Sentences items={notes} />
        </Notice>
      );
    }
  }
}
