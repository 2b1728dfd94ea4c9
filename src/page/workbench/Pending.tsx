import type { JSX } from 'preact';
import { messages } from '../../messages';
import { Notice } from '../common/Notice';
import { Spinner } from '../common/Spinner';

/** Stands in for what has not loaded: a spinner, or why it failed. */
export function Pending({
  error,
  label = messages.common.loading,
}: {
  readonly error?: string;
  readonly label?: string;
}): JSX.Element {
  if (error !== undefined) return <Notice tone="error">{error}</Notice>;
  return (
    <p class="placeholder">
      <Spinner /> {label}
    </p>
  );
}
