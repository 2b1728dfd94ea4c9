/** The way back from a request to text for the editor. */
import { displayUrl, encodeUrl, type QuerySource, type RequestUrl } from '../model/url';
import { unwrap } from './unwrap';

/** Text that is read back as this very source: readable if that can be, else encoded. */
export function writeQueryText(source: QuerySource): string {
  const wanted = urlOf(source);
  if (!wanted) return source.xml ?? '';
  const readable = displayUrl(wanted);
  const encoded = encodeUrl(wanted);
  const { request, xml } = unwrap(readable);
  const readBack = urlOf({ url: request?.url, xml: xml?.text });
  // An editor turns a carriage return into a line feed.
  if (readBack && encodeUrl(readBack) === encoded && !readable.includes('\r')) return readable;
  return encoded.replace(/'/g, '%27');
}

function urlOf({ url, xml }: Pick<QuerySource, 'url' | 'xml'>): RequestUrl | undefined {
  return url && xml !== undefined ? { ...url, parameters: [...url.parameters, { name: 'fetchXml', value: xml }] } : url;
}
