/** Every sentence that a user of the page reads. A translation is an object of the type `Messages`. */
import { english } from './en';

export { formatNumber } from './numbers';

export type Messages = typeof english;

/** Read an entry when it is shown, never while a module loads, so that the language can be chosen at run time. */
export const messages: Messages = english;
