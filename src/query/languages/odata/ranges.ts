import { boundsOf, type KeyRange } from '../../model/key-range';
import { withoutParameters, type RequestUrl } from '../../model/url';

/** The same request for a range of its rows. Its `$filter` must have been read without a fault. */
export function urlWithin(url: RequestUrl, key: string, range: KeyRange): RequestUrl {
  const own = url.parameters.flatMap(({ name, value }) => (name === '$filter' ? `(${value})` : []));
  const bounds = boundsOf(range).map(([operator, value]) => `${key} ${operator} ${value}`);
  const { path, parameters } = withoutParameters(url, '$filter', '$count');
  return { path, parameters: [...parameters, { name: '$filter', value: [...own, ...bounds].join(' and ') }] };
}
