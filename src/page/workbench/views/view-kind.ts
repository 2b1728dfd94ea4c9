import { messages } from '../../../messages';
import type { View } from '../../../web-api/views';

/** Such as "system · quick find", after any other words that describe the view. */
export function describeView({ kind, purpose }: View, ...before: string[]): string {
  return [...before, messages.views.kinds[kind], purpose && messages.views.purposes[purpose]]
    .filter(Boolean)
    .join(' · ');
}
