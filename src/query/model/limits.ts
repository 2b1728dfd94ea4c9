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
