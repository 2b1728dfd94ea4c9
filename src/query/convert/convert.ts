/** Turns a query into another language. Each has a way to FetchXML and a way from it. */
import { messages } from '../../messages';
import {
  formatQuery,
  languageOf,
  lostParameters,
  readQuery,
  refusalsOf,
  sourceOf,
  type QueryDocument,
} from '../document';
import type { Language } from '../language';
import { fetchXml } from '../languages/fetchxml';
import { odata } from '../languages/odata';
import { sql } from '../languages/sql';
import type { MetadataSource } from '../model/metadata';
import { asWritten, placeholdersIn, replacePlaceholders, standIn } from '../model/placeholders';
import { say, type Problem } from '../model/problem';
import type { FetchXmlQuery, ODataQuery, Query } from '../model/tree';
import type { RequestUrl } from '../model/url';
import { plainText } from '../paste/placeholders';
import { writeQueryText } from '../paste/write';
import { ConversionContext, type Obstacle } from './context';
import { toFetchXml } from './to-fetchxml';
import { toOData } from './to-odata';
import { toSql } from './to-sql';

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
  return language === fetchXml ? [odata, sql] : [fetchXml, language === odata ? sql : odata];
}

/** The query in another language, or every part that stands in the way. Rejects only if metadata fails to load. */
export async function convertQuery(
  given: QueryDocument,
  metadata: MetadataSource,
  target = conversionTargets(given.language)[0],
): Promise<Conversion> {
  const document = await given.withMetadata(metadata);
  const { language, reading, comments } = document;
  const [fault] = [...document.unread, ...reading.faults];
  if (fault) return { ok: false, obstacles: [], fault };

  const context = new ConversionContext(metadata);
  const [converted] = await context.each([document], async () => {
    const query = await asFetchXml(document, context);
    if (!query || target === fetchXml) return query;
    const result = await (target === odata ? toOData : toSql)(query, context);
    if (language !== fetchXml && (context.obstacles.length || context.differences.size))
      context.differ(messages.sql.throughFetchXml);
    return result;
  });
  if (!converted || context.obstacles.length) return { ok: false, obstacles: context.obstacles };
  const written = await writtenOut(converted, document, context).withMetadata(metadata);
  // What FetchXML allows and our SQL does not is known to the translation alone.
  block(context, written, await refusalsOf(written, metadata));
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
  return converted && !context.obstacles.length ? sourceOf(converted).xml : undefined;
}

async function asFetchXml(document: QueryDocument, context: ConversionContext): Promise<FetchXmlQuery | undefined> {
  const { language, reading } = document;
  const { metadata } = context;
  const { query } = reading;
  if (query.language === 'odata') return toFetchXml(query, context);
  if (!language.translator) return withUrl(query, document.source.url, context);
  const translation = await language.translator.translate(reading, metadata, { now: metadata.now(), isAlone: true });
  if (!translation.ok) {
    block(context, document, translation.problems);
    return undefined;
  }
  for (const difference of translation.differences) context.differ(asWritten(difference));
  return translation.query;
}

function block(context: ConversionContext, { reading }: QueryDocument, problems: readonly Problem[]): void {
  for (const problem of problems) {
    const { span } = problem;
    context.block({ part: reading.text.slice(span.from, span.to), span }, say(problem));
  }
}

function writtenOut(query: Query, original: QueryDocument, context: ConversionContext): QueryDocument {
  const read = (text: string): QueryDocument => readQuery(formatQuery(readQuery(plainText(text))));
  const text = writeQueryText(languageOf(query).print(query));
  const written = read(text);
  // Outside SQL, `@name` is a parameter only where it is all of a value.
  if (original.language === sql && written.placeholders.length < placeholdersIn(text).length) {
    return read(
      replacePlaceholders(text, (name) => {
        const braced = name.replace(/^@(\w+)$/, '{$1}');
        if (braced !== name) context.differ(messages.sql.parameterRenamed(name, braced));
        return standIn(braced);
      }),
    );
  }
  for (const part of lostParameters(original, written)) context.block({ part }, messages.convert.lostParameter);
  return written;
}

function withUrl(query: FetchXmlQuery, url: RequestUrl | undefined, context: ConversionContext): FetchXmlQuery {
  const reason = messages.convert.outsideFetchXml;
  if (url && /[(/]./.test(url.path)) context.block({ part: url.path }, reason);
  for (const { name } of url?.parameters ?? []) if (name !== '$count') context.block({ part: name }, reason);
  const counts = url?.parameters.some(({ name, value }) => name === '$count' && value === 'true');
  return counts ? { ...query, returnTotalRecordCount: true } : query;
}
