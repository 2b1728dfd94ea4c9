import type { JSX } from 'preact';
import { messages } from '../../messages';
import { printRequest, printResponse, type HttpRequest, type HttpResponse } from '../../web-api/exchange';
import { indentJson } from './indent-json';
import { LongText, SHOWN_CHARACTERS } from './LongText';

interface Props {
  /** An `Exchange`, or only a request where no answer came. */
  readonly exchange: { readonly request: HttpRequest; readonly response?: HttpResponse; readonly batch?: HttpRequest };
}

/** The real request and response, with their headers. JSON bodies are indented; Copy gives them as they travelled. */
export function ExchangeView({ exchange: { request, response, batch } }: Props): JSX.Element {
  const sent = batch ?? request;
  return (
    <div class="exchange">
      <LongText
        label={messages.common.request}
        text={printRequest({ ...sent, body: indentJson(sent.body ?? '', SHOWN_CHARACTERS) })}
        whole={printRequest(sent)}
      />
      {response && (
        <LongText
          label={batch ? messages.common.responseInBatch : messages.common.response}
          text={printResponse({ ...response, body: indentJson(response.body, SHOWN_CHARACTERS) })}
          whole={printResponse(response)}
        />
      )}
    </div>
  );
}
