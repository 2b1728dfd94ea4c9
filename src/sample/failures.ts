/** The org answered, but wrongly. The message holds no row data, so that it can go into the report. */
export class Mismatch extends Error {
  override readonly name = 'Mismatch';

  constructor(
    message: string,
    readonly expected: readonly string[],
    readonly actual: readonly string[],
  ) {
    super(message);
  }
}

/** The step can reach no verdict. The message is the reason. */
export class Skip extends Error {
  override readonly name = 'Skip';
}
