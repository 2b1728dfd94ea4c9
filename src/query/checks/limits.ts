/** What both languages say of the service's limits. */
import { MAX_BATCH_URL_LENGTH, MAX_CONDITIONS, MAX_JOINS, MAX_PAGE_SIZE } from '../model/limits';

/** Twice what can be sent, which leaves room for layout. Reading more on every key would only slow typing down. */
export const MAX_TEXT_LENGTH = 2 * MAX_BATCH_URL_LENGTH;

export const TOO_MANY_CONDITIONS = `A query may have ${MAX_CONDITIONS} conditions. A list of values in one "in" counts as one.`;
export const TOO_MANY_JOINS = `A query may join ${MAX_JOINS} tables to its own.`;
export const TOO_MANY_ROWS = `One response holds at most ${MAX_PAGE_SIZE} rows. For more, leave this out and use Load all.`;
export const ALL_COLUMNS = 'This returns every column, which is slow. Name the columns that you need.';
