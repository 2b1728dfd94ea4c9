/** Turns OData into FetchXML, and FetchXML into OData. */
import { messages } from '../../messages';
import { printFetchXml } from '../languages/fetchxml/print';
import type { MetadataSource } from '../model/metadata';
import { printOData } from '../languages/odata/print';
import { formatQuery } from '../text/format';
import { writeQueryText } from '../text/read';
import type { FetchXmlQuery, Query } from '../model/tree';
import type { RequestUrl } from '../model/url';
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
  const text =
    converted.language === 'odata'
      ? formatQuery(writeQueryText({ language: 'odata', url: printOData(converted) }))
      : printFetchXml(converted);
  return { ok: true, query: converted, text, differences: [...context.differences] };
}

function withUrl(query: FetchXmlQuery, url: RequestUrl | undefined, context: ConversionContext): FetchXmlQuery {
  const reason = messages.convert.outsideFetchXml;
  if (url && /[(/]./.test(url.path)) context.block({ part: url.path }, reason);
  for (const { name } of url?.parameters ?? []) if (name !== '$count') context.block({ part: name }, reason);
  const counts = url?.parameters.some(({ name, value }) => name === '$count' && value === 'true');
  return counts ? { ...query, returnTotalRecordCount: true } : query;
}
