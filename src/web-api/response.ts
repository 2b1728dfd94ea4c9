import { messages } from '../messages';
import { ServiceError, SignInError, UnexpectedResponseError } from './errors';
import { header, succeeded, type Exchange, type HttpResponse } from './exchange';
import { isJsonObject, parseJson, textOf, type JsonObject, type JsonValue } from './json';

/** What is wrong with a response, if anything. The body may be JSON, HTML, text or none. */
export function errorOf(exchange: Exchange): ServiceError | SignInError | undefined {
  const { response } = exchange;
  if (asksToSignIn(response)) return new SignInError(exchange);
  if (succeeded(response)) return undefined;
  const body = tryJson(response.body);
  const error = isJsonObject(body) && isJsonObject(body.error) ? body.error : {};
  const message = textOf(error.message) ?? (isJsonObject(body) ? textOf(body.Message) : undefined);
  return new ServiceError(
    message?.trim() || withoutMessage(response),
    textOf(error.code)?.toLowerCase() ?? '',
    exchange,
  );
}

/** The body of a successful response that must be a JSON object. */
export function bodyOf(exchange: Exchange): JsonObject {
  const body = tryJson(exchange.response.body);
  if (isJsonObject(body)) return body;
  throw new UnexpectedResponseError(messages.webApi.notJson, exchange);
}

/** The bare number that `/$count` returns. */
export function countOf(exchange: Exchange): number {
  const text = exchange.response.body.trim();
  if (/^\d+$/.test(text)) return Number(text);
  throw new UnexpectedResponseError(messages.webApi.notCount, exchange);
}

/** An expired sign-in comes as a 401, as a redirect (status 0 in a browser), or as a sign-in page with status 200. */
function asksToSignIn(response: HttpResponse): boolean {
  return [0, 301, 302, 303, 307, 308, 401].includes(response.status) || (succeeded(response) && isHtml(response));
}

function isHtml(response: HttpResponse): boolean {
  const contentType = header(response, 'Content-Type') ?? '';
  return /html/i.test(contentType) || /^\s*<(?:!doctype html|html)/i.test(response.body.slice(0, 200));
}

function withoutMessage(response: HttpResponse): string {
  const status = `${response.status} ${response.statusText}`.trim();
  const text = isHtml(response) ? /<title>([^<]*)/i.exec(response.body)?.[1] : response.body.slice(0, 300);
  return text?.trim() ? messages.webApi.answered(status, text.trim()) : messages.webApi.answeredWithoutMessage(status);
}

function tryJson(text: string): JsonValue | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
