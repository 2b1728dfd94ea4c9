import { say, type Filled, type Filling } from '../../../query';

/** The query was not sent: a part of it was not understood, or a parameter's value does not suit its place. */
export class UnfilledError extends Error {
  override readonly name = 'UnfilledError';

  constructor(readonly sentences: readonly string[]) {
    super(sentences.join(' '));
  }
}

export async function requireFilled(filling: Promise<Filling>): Promise<Filled> {
  const result = await filling;
  if (result.ok) return result;
  throw new UnfilledError(result.problems.slice(0, 5).map(say));
}
