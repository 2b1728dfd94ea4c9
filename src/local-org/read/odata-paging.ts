/** Which page a request asks for, by `$skiptoken`, `$top` and `odata.maxpagesize`, and the link to the next. */
import { MAX_PAGE_SIZE, type ODataQuery } from '../../query';
import type { Call } from '../context';
import { isVersion8 } from '../profile';
import { parseSkipToken, printSkipToken, type Cookie } from './cookie';

export interface Paging {
  readonly page: number;
  readonly after?: Cookie;
  /** The rows to pass over, where no cookie says where to start. */
  readonly offset: number;
  /** Less than the page size where `$top` ends the rows. */
  readonly size: number;
  /** Undefined where `$top` ends the rows. Without a cookie, the next page goes by its number. */
  readonly linkTo: (cookie?: string) => string | undefined;
}

/**
 * `url` is the request's own, as it was encoded, without its `$skiptoken`. Where `$top` exceeds the page size,
 * version 8 drops the page size and today's service drops `$top`.
 */
export function pagingOf({ preferences, profile }: Call, { top, parameters }: ODataQuery, url: string): Paging {
  const { page, cookie: after } =
    parameters.$skiptoken === undefined ? { page: 1, cookie: undefined } : parseSkipToken(parameters.$skiptoken);
  const preferred = preferences.pageSize;
  const isPaged = top === undefined || (preferred !== undefined && top > preferred && !isVersion8(profile));
  const pageSize = (isPaged ? preferences.applyPageSize() : undefined) ?? MAX_PAGE_SIZE;
  const before = (page - 1) * pageSize;
  const left = isPaged ? Infinity : Math.max(0, top - before);
  const link = `${url}${url.includes('?') ? '&' : '?'}$skiptoken=`;
  return {
    page,
    after,
    offset: after ? 0 : before,
    size: Math.min(left, pageSize),
    linkTo: (cookie = '') => (left > pageSize ? link + printSkipToken(page + 1, cookie) : undefined),
  };
}

/** For rows that are all at hand, as groups are. */
export function pageAmong(rows: readonly string[], paging: Paging): { rows: string[]; nextLink?: string } {
  const end = paging.offset + paging.size;
  return { rows: rows.slice(paging.offset, end), nextLink: rows.length > end ? paging.linkTo() : undefined };
}
