import { messages } from '../../messages';
import type { WebApiClient } from '../client';
import { pageOf, requestList, type Page, type PageLoader } from './page';
import { nextLinkOf, type Answer } from './rows';

/** A next link does not hold the page size, so every request sends the size again. */
export function linkedPage(client: WebApiClient, link: string, pageSize?: number): PageLoader {
  return async (signal) => {
    const answer = await requestList(client, { link }, signal, pageSize);
    return nextLinkOf(answer) === link
      ? pageOf(answer, { incomplete: messages.paging.sameNextLink })
      : withNextLink(client, answer, pageSize);
  };
}

export function withNextLink(client: WebApiClient, answer: Answer, pageSize?: number): Page {
  const link = nextLinkOf(answer);
  return pageOf(answer, { next: link === undefined ? undefined : linkedPage(client, link, pageSize) });
}
