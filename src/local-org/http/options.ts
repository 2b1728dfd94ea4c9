import type { ODataReading, RequestUrl } from '../../query';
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

/** The tokens of an option's value. */
export function tokensOf({ tokens, options, query }: ODataReading, option: string): ODataReading['tokens'] {
  const value = options.get(query)?.items.find(({ name }) => name.text === option)?.value;
  return tokens.filter(({ from }) => value && value.from <= from && from < value.to);
}

export function refuseAliasesInExpand(reading: ODataReading): void {
  if (tokensOf(reading, '$expand').some(({ kind }) => kind === 'alias')) {
    refuse('Parameter aliases are not supported inside $expand.', CODES.odata);
  }
}
