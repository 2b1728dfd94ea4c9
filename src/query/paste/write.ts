/** The way back from a request to text for the editor. */
import { asWritten, withStandInsDecoded } from '../model/placeholders';
import { applyEdits } from '../model/syntax';
import { displayUrl, encodeUrl, type QuerySource, type RequestUrl, type WrittenSource } from '../model/url';
import { plainText } from './placeholders';
import { unwrap, type Unwrapped } from './unwrap';

/** Text that is read back as this very source: readable if that can be, else encoded. */
export function writeQueryText(source: WrittenSource): string {
  if ('statement' in source) return source.statement;
  const wanted = urlOf(source);
  if (!wanted) return source.xml ?? '';
  const readable = displayUrl(wanted);
  // An editor turns a carriage return into a line feed.
  if (isSame(sourceOf(unwrap(readable)), source) && !readable.includes('\r')) return readable;
  return withStandInsDecoded(encodeUrl(wanted)).replace(/'/g, '%27');
}

/** A pasted URL without its percent-encoding. Undefined where it has none. Code stays as it is. */
export function decodePasted(text: string): string | undefined {
  const pasted = unwrap(text, { isPasted: true });
  const { request, xml, holder } = pasted;
  if (request ? !request.decoded : holder !== undefined || !/^\s*%/.test(text)) return undefined;
  const source = sourceOf(pasted);
  // The org's address, the headers and the layout stay, unless the text would then be read in another way.
  const inPlace = request && applyEdits(text, request.decoding());
  if (inPlace && !/[\r\0]/.test(inPlace.replace(/\r\n/g, '')) && isSame(sourceOf(unwrap(inPlace)), source))
    return inPlace;
  if (pasted.found.length > 1) return undefined;
  const written =
    request && !xml
      ? writeQueryText({ language: 'odata', url: request.url })
      : writeQueryText({ language: 'fetchxml', xml: xml?.text ?? '', url: request?.url });
  return plainText(written);
}

type Parts = Pick<QuerySource, 'url' | 'xml'>;

function sourceOf({ request, xml }: Unwrapped): Parts {
  return { url: request?.url, xml: xml?.text };
}

function isSame(a: Parts, b: Parts): boolean {
  const [first, second] = [a, b].map((each) => {
    const { path, parameters = [] } = urlOf(each) ?? {};
    return JSON.stringify(
      [path, ...parameters.flatMap(({ name, value }) => [name, value])].map((text = '') => asWritten(text)),
    );
  });
  return first === second;
}

function urlOf({ url, xml }: Parts): RequestUrl | undefined {
  return url && xml !== undefined ? { ...url, parameters: [...url.parameters, { name: 'fetchXml', value: xml }] } : url;
}
