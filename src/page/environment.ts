import { systemClock } from '../web-api/clock';
import type { Connection } from '../web-api/connect';
import type { KeyValueStorage } from '../web-api/storage';
import type { Transport } from '../web-api/transport';

/** All that the page takes from outside. */
export interface PageEnvironment extends Transport {
  readonly storage: KeyValueStorage;
  readonly pageUrl: string;
}

/** The environment, once the org has answered. */
export interface Session extends PageEnvironment {
  readonly connection: Connection;
}

/**
 * The page never loads ClientGlobalContext.js.aspx. In a tab of its own that script brings 2 MB of others, which call
 * `eval` and replace `String.prototype.startsWith`. The page's URL and the Web API tell all that it needs.
 */
export function browserEnvironment(): PageEnvironment {
  return {
    fetch: (url, init) => fetch(url, init),
    clock: systemClock,
    storage: browserStorage,
    pageUrl: location.href,
  };
}

/** Where storage is blocked, even naming `localStorage` throws, so that is left to each call. */
const browserStorage: KeyValueStorage = {
  get length() {
    return localStorage.length;
  },
  key: (index) => localStorage.key(index),
  getItem: (key) => localStorage.getItem(key),
  setItem: (key, value) => localStorage.setItem(key, value),
  removeItem: (key) => localStorage.removeItem(key),
};
