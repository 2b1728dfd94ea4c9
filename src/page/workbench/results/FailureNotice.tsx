import type { JSX } from 'preact';
import { messages } from '../../../messages';
import { helpForError, readQuery, say } from '../../../query';
import { describeError, ServiceError } from '../../../web-api/errors';
import { Notice } from '../../common/Notice';
import { FixButtons } from '../editor/ProblemList';
import type { WorkbenchModel } from '../model';
import { UnfilledError } from '../parameters/filled';
import { Sentences } from '../Sentences';
import { useLoaded } from '../use-loaded';
import type { Failure } from './model';

interface Props {
  readonly model: WorkbenchModel;
  readonly failure: Failure;
  /** What failed, where that is neither the query nor a later page. */
  readonly heading?: string;
}

/** The org's message whole, then what may mend the query. */
export function FailureNotice({ model: { editor, org }, failure, heading }: Props): JSX.Element {
  const { error, text } = failure;
  const { value: help } = useLoaded(
    async () =>
      error instanceof ServiceError && text !== undefined
        ? helpForError(error, readQuery(text), org.metadata)
        : undefined,
    [failure],
  );
  if (error instanceof UnfilledError) {
    return (
      <Notice tone="error">
        <strong>{messages.parameters.notSent}</strong>
        <Sentences items={error.sentences} />
      </Notice>
    );
  }
  // The org stops at the first fault, and the list under the editor has the others.
  const problems = (help?.problems ?? []).slice(0, 1).map((problem) => (
    <>
      {say(problem)} <FixButtons editor={editor} fixes={problem.fixes} madeFor={text ?? ''} />
    </>
  ));
  return (
    <Notice tone="error">
      <strong>{heading ?? (text === undefined ? messages.results.pageFailed : messages.results.queryFailed)}</strong>{' '}
      {describeError(error)}
      <Sentences items={[...(help?.advice ?? []), ...problems]} />
    </Notice>
  );
}
