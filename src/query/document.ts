import { findColumn, tableOfEntitySet, type MetadataSource } from './model/metadata';
import type { Span } from './model/tree';
import { tokenizeOData } from './languages/odata/tokens';
import { unwrap } from './paste/unwrap';
import { highlight, type Highlight } from './text/highlight';
import { readQueryText, type QueryText } from './text/read';
import { outlineXml } from './text/xml-outline';

/** A pair of brackets, or an element's start tag and end tag. */
export interface Block {
  readonly open: Span;
  /** Absent where the block is not closed yet. */
  readonly close?: Span;
}

export interface QueryDocument extends QueryText {
  readonly text: string;
  readonly language: {
    readonly comment: { readonly line?: string; readonly block?: { readonly open: string; readonly close: string } };
  };
  readonly highlights: readonly Highlight[];
  /** In the order in which they open. */
  readonly blocks: readonly Block[];
}

export function readQuery(text: string, orgUrl?: string): QueryDocument {
  const { xml, request } = unwrap(text);
  const blocks: { open: Span; close?: Span }[] = [];
  const open: typeof blocks = [];
  for (const { tag, closedBy } of xml ? outlineXml(xml.text).elements : []) {
    if (xml && tag.end === '>') blocks.push({ open: xml.toEditor(tag), close: closedBy && xml.toEditor(closedBy) });
  }
  for (const token of xml ? [] : tokenizeOData(request.excerpt.text)) {
    const span = request?.excerpt.toEditor(token) ?? token;
    if (token.text === '(' || token.text === '[') blocks.push(open[open.push({ open: span }) - 1] ?? { open: span });
    if (token.text === ')' || token.text === ']') Object.assign(open.pop() ?? {}, { close: span });
  }
  const comment = xml ? { block: { open: '<!--', close: '-->' } } : { line: '//' };
  return { ...readQueryText(text, orgUrl), text, language: { comment }, highlights: highlight(text), blocks };
}

export interface Description extends Span {
  readonly displayName: string;
  readonly type: string;
}

export async function describeColumn(
  { text, parsed }: QueryDocument,
  offset: number,
  metadata: MetadataSource,
): Promise<Description | undefined> {
  const query = parsed.ok ? parsed.value : undefined;
  const table = await (query?.language === 'fetchxml'
    ? metadata.table(query.entity.name)
    : tableOfEntitySet(metadata, query?.path[0]?.name ?? ''));
  const from = text.slice(0, offset).search(/\w*$/);
  const name = /^\w*/.exec(text.slice(from))?.[0] ?? '';
  const column = table && findColumn(table, name);
  return column && { from, to: from + name.length, displayName: column.displayName, type: column.type };
}
