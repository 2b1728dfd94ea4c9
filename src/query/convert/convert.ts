/** Turns OData into FetchXML, and FetchXML into OData. */
import { messages } from '../../messages';
import { formatQuery, languageOf, lostParameters, readQuery, type QueryDocument } from '../document';
import type { Language } from '../language';
import { fetchXml } from '../languages/fetchxml';
import { odata } from '../languages/odata';
import type { MetadataSource } from '../model/metadata';
import type { Problem } from '../model/problem';
import type { FetchXmlQuery, ODataQuery, Query } from '../model/tree';
import type { RequestUrl } from '../model/url';
import { plainText } from '../paste/placeholders';
import { writeQueryText } from '../paste/write';
import { ConversionContext, type Obstacle } from './context';
import { toFetchXml } from './to-fetchxml';
import { toOData } from './to-odata';

export type Conversion =
  | {
      readonly ok: true;
      readonly target: Language;
      /** Formatted for the editor. */
      readonly text: string;
      /** How the two forms' results still differ, in sentences. */
      readonly differences: readonly string[];
    }
  /** With a `fault`, the text could not be read. */
  | { readonly ok: false; readonly obstacles: readonly Obstacle[]; readonly fault?: Problem };

/** The languages that a query in this one converts to. The first is the usual choice. */
export function conversionTargets(language: Language): readonly [Language, ...Language[]] {
  return [language === fetchXml ? odata : fetchXml];
}

/** The query in the other language, or every part that stands in the way. Rejects only if metadata fails to load. */
export async function convertQuery(
  given: QueryDocument,
  metadata: MetadataSource,
  target = conversionTargets(given.language)[0],
): Promise<Conversion> {
  const document = await given.withMetadata(metadata);
  const { language, reading, source, comments } = document;
  const [fault] = [...document.unread, ...reading.faults];
  if (fault) return { ok: false, obstacles: [], fault };
  const context = new ConversionContext(metadata);
  const [converted] = await context.each([reading.query], (each): Promise<Query> =>
    each.language === 'odata' ? toFetchXml(each, context) : toOData(withUrl(each, source.url, context), context),
  );
  if (!converted || context.obstacles.length) return { ok: false, obstacles: context.obstacles };
  const written = readQuery(formatQuery(readQuery(plainText(writeQueryText(languageOf(converted).print(converted))))));
  for (const part of lostParameters(document, written)) context.block({ part }, messages.convert.lostParameter);
  if (context.obstacles.length) return { ok: false, obstacles: context.obstacles };

  const { harmless, unknown } = language.leftOut(reading);
  const hasComments = comments.length > 0 || document.highlights.some(({ style }) => style === 'comment');
  if (unknown.length) context.differ(messages.convert.unknownLeftOut(unknown));
  if (harmless.length) context.differ(messages.convert.harmlessLeftOut(harmless));
  if (hasComments) context.differ(messages.convert.commentsLeftOut);
  return { ok: true, target, text: written.text, differences: [...context.differences] };
}

/** For requests that no user reads: the FetchXML that gives an OData query's rows, if there is one. */
export async function fetchXmlFor(query: ODataQuery, metadata: MetadataSource): Promise<string | undefined> {
  const context = new ConversionContext(metadata);
  const [converted] = await context.each([query], (each) => toFetchXml(each, context));
  return converted && !context.obstacles.length ? fetchXml.print(converted).xml : undefined;
}

function withUrl(query: FetchXmlQuery, url: RequestUrl | undefined, context: ConversionContext): FetchXmlQuery {
  const reason = messages.convert.outsideFetchXml;
  if (url && /[(/]./.test(url.path)) context.block({ part: url.path }, reason);
  for (const { name } of url?.parameters ?? []) if (name !== '$count') context.block({ part: name }, reason);
  const counts = url?.parameters.some(({ name, value }) => name === '$count' && value === 'true');
  return counts ? { ...query, returnTotalRecordCount: true } : query;
}
