import { tokenizeOData, type RequestUrl } from '../../query';
import { CODES, refuse, unsupportedParameter } from '../errors';

/** The names of a URL's parameters, aliases aside. */
export function optionNames({ parameters }: RequestUrl): string[] {
  return parameters.map(({ name }) => name).filter((name) => !name.startsWith('@'));
}

/** No option is ever passed over: one that a resource has no use for is refused. */
export function allowOnly(url: RequestUrl, ...allowed: readonly string[]): void {
  const other = optionNames(url).find((name) => !allowed.includes(name));
  if (other !== undefined) unsupportedParameter(other);
}

export function refuseAliasesInExpand({ parameters }: RequestUrl): void {
  const expand = parameters.find(({ name }) => name === '$expand')?.value ?? '';
  if (tokenizeOData(expand).some(({ kind }) => kind === 'alias')) {
    refuse('Parameter aliases are not supported inside $expand.', CODES.odata);
  }
}
