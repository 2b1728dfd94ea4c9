import { languageOf } from '../document';
import { combine } from '../model/filters';
import { asWritten } from '../model/placeholders';
import type { Filter, Query } from '../model/tree';

/** A query as one text, which is the same however its filters are bracketed. */
export function meaningOf(query: Query): string {
  const flattened = (_: string, value: unknown): unknown => {
    const group = value as Filter | undefined;
    return group?.kind === 'group' ? combine(group.type, group.filters.filter(Boolean)) : value;
  };
  const withoutPlaces = (key: string, value: unknown): unknown => (key === 'spans' ? undefined : value);
  const plain = JSON.parse(JSON.stringify(query, withoutPlaces), flattened) as Query;
  return asWritten(JSON.stringify(languageOf(query).print(plain)));
}
