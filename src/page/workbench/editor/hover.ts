import type { Extension } from '@codemirror/state';
import { hoverTooltip, type Tooltip } from '@codemirror/view';
import { describeColumn, type Description, type MetadataSource } from '../../../query';
import { readWhole } from './document';

/** Shows the display name and the type of the column under the pointer. */
export function columnHover(metadata: MetadataSource): Extension {
  return hoverTooltip(
    async ({ state }, offset): Promise<Tooltip | null> => {
      const column = await describeColumn(readWhole(state).document, offset, metadata);
      return column ? { pos: column.from, end: column.to, above: true, create: () => ({ dom: draw(column) }) } : null;
    },
    { hideOnChange: true },
  );
}

function draw({ displayName, type }: Description): HTMLElement {
  const element = (tag: string, className: string, textContent = ''): HTMLElement =>
    Object.assign(document.createElement(tag), { className, textContent });
  const tip = element('div', 'column-tip');
  tip.setAttribute('role', 'tooltip');
  tip.append(element('strong', '', displayName), ' ', element('span', 'muted', type));
  return tip;
}
