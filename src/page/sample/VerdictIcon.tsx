import type { JSX } from 'preact';
import type { StepResult, Verdict } from '../../sample/step';
import { Icon } from '../common/Icon';

const ICONS = { passed: 'success', failed: 'error', skipped: 'skipped' } as const;

export function VerdictIcon({ kind }: { readonly kind: Verdict['kind'] }): JSX.Element {
  return (
    <span class={`verdict ${kind}`}>
      <Icon name={ICONS[kind]} />
    </span>
  );
}

/** The worst of the verdicts. */
export function overallKind(results: readonly StepResult[]): Verdict['kind'] {
  const has = (kind: Verdict['kind']): boolean => results.some(({ verdict }) => verdict.kind === kind);
  return (['failed', 'skipped'] as const).find(has) ?? 'passed';
}
