import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { messages } from '../../messages';
import { displayUrl, type RequestUrl } from '../../query';
import { CopyButton } from '../common/CopyButton';
import { HighlightedQuery } from '../common/HighlightedQuery';
import { Marked } from '../common/Marked';
import { fetchXmlIn } from './query-text';

interface Props {
  readonly url: RequestUrl;
  readonly write?: string;
  readonly pageSize?: number;
  /** Further buttons. */
  readonly children?: ComponentChildren;
}

/** A query, decoded and highlighted. Copy gives OData on one line, as an address bar takes it. */
export function QueryView({ url, write, pageSize, children }: Props): JSX.Element {
  const xml = fetchXmlIn(url);
  const text = xml ?? displayUrl(url);
  const read = xml ? `GET ${url.path}?fetchXml=…` : 'GET';
  const highlighted = useMemo(() => <HighlightedQuery text={text} />, [text]);
  return (
    <div class="step-query">
      <div class="step-query-head">
        <span class="step-request">
          {write ? <Marked text={messages.sample.writeThenRead(write, read)} /> : <code>{read}</code>}
          {pageSize && <code class="muted">Prefer: odata.maxpagesize={pageSize}</code>}
        </span>
        <CopyButton
          appearance="subtle"
          small
          aria-label={messages.sample.copyQuery}
          text={() => xml ?? displayUrl(url, '')}
        />
        {children}
      </div>
      {highlighted}
    </div>
  );
}
