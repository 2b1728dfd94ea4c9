import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { EXPORT_FORMATS } from '../../../results/export/formats';
import { Button } from '../../common/Button';
import { Checkbox } from '../../common/Checkbox';
import type { WorkbenchModel } from '../model';
import type { Result } from './result';

interface Props {
  readonly model: WorkbenchModel;
  readonly result?: Result;
}

export function ResultActions({ model: { results, exports }, result }: Props): JSX.Element {
  const { formatted } = results;
  return (
    <div class="results-actions">
      <Checkbox
        label={messages.results.formattedValues}
        checked={formatted.value}
        onChange={(checked) => (formatted.value = checked)}
      />
      <span class="divider" />
      <select
        aria-label={messages.exporting.separator}
        title={messages.exporting.separator}
        value={exports.separator.value}
        onChange={(event) => (exports.separator.value = event.currentTarget.value === ';' ? ';' : ',')}
      >
        <option value=",">{messages.exporting.comma}</option>
        <option value=";">{messages.exporting.semicolon}</option>
      </select>
      {EXPORT_FORMATS.map((format) => (
        <Button
          key={format.label}
          appearance="subtle"
          icon="download"
          title={messages.exporting.exportHint}
          disabled={!result || exports.writing.isRunning}
          onClick={() => result && exports.start(result.run.source, format, formatted.value)}
        >
          {messages.exporting.exportAs(format.label)}
        </Button>
      ))}
    </div>
  );
}
