import { getSystemErrorMap } from 'node:util';

export function explained<T>(failure: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(`${failure}: ${causeOf(error)}`, { cause: error });
  }
}

/** A system error in plain words, such as "permission denied". */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

/** A message may quote an argument, a file or an org, and those may hold any character. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}
