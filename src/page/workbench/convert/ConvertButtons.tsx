import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { conversionTargets } from '../../../query';
import { Button, type ButtonProps } from '../../common/Button';
import { MenuButton } from '../../common/Menu';
import type { QueryTab } from '../tabs/query-tab';

interface Props {
  readonly tab: QueryTab;
  /** How the toolbar draws a button with this label. */
  readonly lookOf: (label: string) => Partial<ButtonProps>;
}

/** The usual target has a button, and a menu beside it has them all. */
export function ConvertButtons({ tab: { editor, conversion }, lookOf }: Props): JSX.Element {
  const { convertTo, otherLanguages } = messages.workbench;
  const targets = conversionTargets(editor.settled.value.language);
  const disabled = editor.isEmpty.value;
  const commands = targets.map((target) => ({ label: convertTo(target.name), run: () => conversion.convert(target) }));
  return (
    <span class="split-button">
      <Button
        {...lookOf(convertTo(targets[0].name))}
        icon="convert"
        disabled={disabled}
        onClick={() => conversion.convert()}
      />
      {targets.length > 1 && (
        <MenuButton label={otherLanguages} hidesLabel disabled={disabled} commands={() => commands} />
      )}
    </span>
  );
}
