/** Turns OData into FetchXML, and FetchXML into OData. */
import { messages } from '../../messages';
import { formatQuery, languageOf, readQuery } from '../document';
import type { Language } from '../language';
import { fetchXml } from '../languages/fetchxml';
import { odata } from '../languages/odata';
import type { MetadataSource } from '../model/metadata';
import type { FetchXmlQuery, Query } from '../model/tree';
import type { RequestUrl } from '../model/url';
import { writeQueryText } from '../paste/write';
import { ConversionContext, type Obstacle } from './context';
import { toFetchXml } from './to-fetchxml';
import { toOData } from './to-odata';

export interface ConvertOptions {
  /** From 8.0 to 9.2. An older org lacks parts of both languages. */
  readonly apiVersion: number;
  /** The URL that FetchXML came in, if it did. */
  readonly url?: RequestUrl;
}

export type Conversion =
  | {
      readonly ok: true;
      readonly query: Query;
      /** Formatted for the editor. */
      readonly text: string;
      /** How the two forms' results still differ, in sentences. */
      readonly differences: readonly string[];
    }
  | { readonly ok: false; readonly obstacles: readonly Obstacle[] };

/** The language that a query in this one is converted to. */
export function conversionTarget(language: Language): Language {
  return language === fetchXml ? odata : fetchXml;
}

/** The query in the other language, or every part that stands in the way. Rejects only if metadata fails to load. */
export async function convertQuery(
  query: Query,
  metadata: MetadataSource,
  { apiVersion, url }: ConvertOptions,
): Promise<Conversion> {
  const context = new ConversionContext(metadata, apiVersion);
  const [converted] = await context.each([query], (each): Promise<Query> =>
    each.language === 'odata' ? toFetchXml(each, context) : toOData(withUrl(each, url, context), context),
  );
  if (!converted || context.obstacles.length) return { ok: false, obstacles: context.obstacles };
  const text = formatQuery(readQuery(writeQueryText(languageOf(converted).print(converted))));
  return { ok: true, query: converted, text, differences: [...context.differences] };
}

function withUrl(query: FetchXmlQuery, url: RequestUrl | undefined, context: ConversionContext): FetchXmlQuery {
  const reason = messages.convert.outsideFetchXml;
  if (url && /[(/]./.test(url.path)) context.block({ part: url.path }, reason);
  for (const { name } of url?.parameters ?? []) if (name !== '$count') context.block({ part: name }, reason);
  const counts = url?.parameters.some(({ name, value }) => name === '$count' && value === 'true');
  return counts ? { ...query, returnTotalRecordCount: true } : query;
}
