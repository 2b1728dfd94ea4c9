/** The service's documented limits. */

/** Rows in one response; also where counts stop. */
export const MAX_PAGE_SIZE = 5000;
/** Rows that an aggregate may read, and the depth that paging reaches without a cookie. */
export const MAX_AGGREGATE_ROWS = 50_000;
export const MAX_SIMPLE_PAGING_ROWS = 50_000;
export const MAX_CONDITIONS = 500;
/** Link-entities or expands in one query. */
export const MAX_JOINS = 15;
export const MAX_URL_LENGTH = 32_768;
export const MAX_BATCH_URL_LENGTH = 65_536;
export const MAX_BATCH_REQUESTS = 1000;

/** Our own limits. */

/** The deepest nesting that the readers follow, so that no text can overflow the stack. */
export const MAX_DEPTH = 100;
/** Where a reader stops. Enough for one click to straighten every quote of a long query. */
export const MAX_FAULTS = 2000;
/** For checks and completion: twice what can be sent, which leaves room for layout. */
export const MAX_CHECKED_LENGTH = 2 * MAX_BATCH_URL_LENGTH;
