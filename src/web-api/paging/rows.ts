/** The rows and the count in any successful response. */
import { formatNumber, messages } from '../../messages';
import { FORMATTED_VALUE, MAX_PAGE_SIZE, TOTAL_RECORD_COUNT, TOTAL_RECORD_COUNT_LIMIT_EXCEEDED } from '../../query';
import { UnexpectedResponseError } from '../errors';
import type { Exchange } from '../exchange';
import { isJsonArray, isJsonObject, textOf, type JsonObject } from '../json';
import { bodyOf, countOf } from '../response';

export interface RowCount {
  readonly value: number;
  /** The org stopped counting here, so there may be more. */
  readonly capped: boolean;
}

export interface Answer {
  readonly exchange: Exchange;
  /** A single record, a function's result and a bare count are one row each. */
  readonly rows: readonly JsonObject[];
  readonly count?: RowCount;
  /** The response's own annotations are in here. */
  readonly body: JsonObject;
}

export function countText({ value, capped }: RowCount): string {
  return formatNumber(value) + (capped ? '+' : '');
}

export function nextLinkOf({ body }: Answer): string | undefined {
  return textOf(body['@odata.nextLink']);
}

export function readAnswer(exchange: Exchange): Answer {
  const { request, response } = exchange;
  if (response.status === 204) return { exchange, rows: [], body: {} };
  const plainText = /\/(?:\$|%24)(count|value|metadata)\/?$/.exec(request.url.split(/[?#]/)[0] ?? '')?.[1];
  if (plainText === 'count') {
    const count = rowCount(countOf(exchange));
    const row = { count: count.value, [`count@${FORMATTED_VALUE}`]: countText(count) };
    return { exchange, rows: [row], count, body: {} };
  }
  if (plainText) return { exchange, rows: [{ value: response.body }], body: {} };

  const body = bodyOf(exchange);
  const { value } = body;
  const rows = isJsonArray(value) ? value.map((item) => (isJsonObject(item) ? item : { value: item })) : [body];
  const total = body['@odata.count'] ?? body[`@${TOTAL_RECORD_COUNT}`];
  const exceeded = body[`@${TOTAL_RECORD_COUNT_LIMIT_EXCEEDED}`] === true;
  const count = typeof total === 'number' && total >= 0 ? rowCount(total, exceeded) : undefined;
  return { exchange, rows, count, body };
}

export function listIn(answer: Answer): Answer {
  if (isJsonArray(answer.body.value)) return answer;
  throw new UnexpectedResponseError(messages.webApi.notRows, answer.exchange);
}

function rowCount(value: number, exceeded = false): RowCount {
  return { value, capped: exceeded || value === MAX_PAGE_SIZE };
}
