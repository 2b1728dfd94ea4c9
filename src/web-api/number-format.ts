/** Numbers as the user's Dynamics settings write them. They stay text, so that no digit is lost. */
import { requestUrl } from '../query';
import type { Connection } from './connect';
import { textOf } from './json';
import { bodyOf } from './response';

export interface NumberFormat {
  readonly decimal: string;
  /** Between thousands. */
  readonly group: string;
}

/** Undefined where the org does not give the settings. */
export async function loadNumberFormat({
  client,
  userId,
}: Pick<Connection, 'client' | 'userId'>): Promise<NumberFormat | undefined> {
  const url = requestUrl(`usersettingscollection(${userId})`, { $select: 'decimalsymbol,numberseparator' });
  const settings = await client
    .send({ url })
    .then(bodyOf)
    .catch(() => undefined);
  const [decimal, group = ''] = [textOf(settings?.decimalsymbol), textOf(settings?.numberseparator)];
  return decimal ? { decimal, group: group === decimal ? '' : group } : undefined;
}

export function browserNumberFormat(): NumberFormat {
  const parts = new Intl.NumberFormat().formatToParts(12_345.5);
  const partOf = (wanted: string): string | undefined => parts.find(({ type }) => type === wanted)?.value;
  return { decimal: partOf('decimal') ?? '.', group: partOf('group') ?? '' };
}

/** A number as queries write it, in the user's format. Any other text comes back as it is. */
export function showNumber(text: string, { decimal, group }: NumberFormat): string {
  const [, whole, fraction] = /^(-?\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  return whole ? whole.replace(/\B(?=(?:\d{3})+$)/g, () => group) + (fraction ? decimal + fraction : '') : text;
}

/** The reverse. Separators must stand between thousands, so that `1,5` in English is refused and never read as 15. */
export function readNumber(typed: string, { decimal, group }: NumberFormat): string | undefined {
  const [whole = '', fraction, more] = typed.trim().split(decimal);
  const groups = whole.replace(/^[+-]/, '').split(/\s/.test(group) || !group ? /\s/ : group);
  const isGrouped = /^[1-9]\d{0,2}(?: \d{2,3})* \d{3}$/.test(groups.join(' '));
  const digits = groups.join('');
  if (more !== undefined || !/^\d*$/.test(digits + (fraction ?? '')) || !(digits || fraction)) return undefined;
  if (groups.length > 1 && !isGrouped) return undefined;
  return (whole.startsWith('-') ? '-' : '') + (digits.replace(/^0+/, '') || '0') + (fraction ? `.${fraction}` : '');
}
