/**
 * A text is read once, into a document. Reading never fails, the syntax tree holds every character, and every service
 * works from the document. test/query/document.test.ts walks through all of it.
 */
import type { Change, Language, Reading } from './language';
import { fetchXml } from './languages/fetchxml';
import { readFetchXml } from './languages/fetchxml/read';
import { odata } from './languages/odata';
import { readOData } from './languages/odata/read';
import { MAX_CHECKED_LENGTH } from './model/limits';
import { edit, flatten, holds } from './model/syntax';
import type { Edit, HighlightStyle, Span, SyntaxNode, Token } from './model/syntax';
import type { Query } from './model/tree';
import type { QuerySource } from './model/url';
import type { Excerpt } from './paste/excerpt';
import { notesOn, unwrap } from './paste/unwrap';

/** The first that finds its text is the document's language. */
const LANGUAGES: Readonly<Record<Query['language'], Language>> = { fetchxml: fetchXml, odata };

/** The stretch of a text that is in one language. */
export interface Section {
  readonly language: Language;
  readonly excerpt: Excerpt;
  readonly source: QuerySource;
  readonly reading: () => Reading;
}

/** A pair of brackets, or an element's start tag and end tag. */
export interface Block {
  readonly open: Span;
  /** Absent where the block is not closed yet. */
  readonly close?: Span;
}

export interface Highlight extends Span {
  readonly style: HighlightStyle;
}

/** Takes a query in any language, as people type and paste it. `orgUrl` is any URL of the org that will run it. */
export function readQuery(text: string, orgUrl?: string): QueryDocument {
  return new QueryDocument(text, orgUrl);
}

/** For a request that did not come from the editor, such as a view's. */
export function readSource({ url, xml }: QuerySource): Reading {
  return xml === undefined ? readOData(url) : readFetchXml(xml);
}

export function languageOf({ language }: Query): Language {
  return LANGUAGES[language];
}

export class QueryDocument {
  /** FetchXML inside a URL has two: the FetchXML, then the URL. */
  readonly sections: readonly [Section, ...Section[]];
  readonly language: Language;
  /** What to send, whether or not the reader understands it. */
  readonly source: QuerySource;
  /** What was done to the text that its author should know. */
  readonly notes: readonly string[];
  /** The comments around the query, which are not sent. */
  readonly comments: readonly Span[];
  private readonly isCode: boolean;
  private readonly found: { highlights?: Highlight[]; blocks?: Block[]; start?: QueryDocument } = {};

  constructor(
    readonly text: string,
    orgUrl?: string,
  ) {
    const pasted = unwrap(text);
    const [main, ...others] = Object.values(LANGUAGES).flatMap((language) => {
      const found = language.find(pasted);
      let reading: Reading | undefined;
      return found ? { ...found, language, reading: (): Reading => (reading ??= found.read()) } : [];
    });
    if (!main) throw new TypeError('OData takes any text that no other language does.');
    this.sections = [main, ...others];
    this.language = main.language;
    this.source = main.source;
    this.notes = notesOn(pasted, orgUrl);
    this.comments = pasted.comments;
    this.isCode = pasted.placeholders !== undefined;
  }

  /** Its spans count in the query without its wrapping. `toEditor` gives their place in `text`. */
  get reading(): Reading {
    return this.sections[0].reading();
  }

  toEditor(span: Span): Span {
    return this.sections[0].excerpt.toEditor(span);
  }

  /** The edits of `text` that make a change in the query. Undefined where the text has a fault, or cannot say it. */
  edit(change: Change): Edit[] | undefined {
    if (this.reading.faults.length) return undefined;
    return this.language.edit(this.reading, change)?.map((each) => this.editInEditor(each));
  }

  /** A comment line that the edit would take along is written again. */
  editInEditor(change: Edit, { excerpt } = this.sections[0]): Edit {
    const span = excerpt.toEditor(change);
    const covered = this.isCode ? [] : this.comments.filter(({ from }) => holds(span, from));
    const kept = covered.map(({ from, to }) => `\n  ${this.text.slice(from, to)}\n  `);
    return edit(span, excerpt.escape(change.insert) + kept.join(''));
  }

  /** Sorted and without overlaps. */
  get highlights(): readonly Highlight[] {
    return (this.found.highlights ??= withoutOverlaps([
      ...this.comments.map((span): Highlight => ({ ...span, style: 'comment' })),
      ...this.collect((node, { toEditor }) => 'text' in node && node.style && { ...toEditor(node), style: node.style }),
    ]));
  }

  /** In the order in which they open. */
  get blocks(): readonly Block[] {
    return (this.found.blocks ??= this.collect((node, { toEditor }) => {
      return 'parts' in node && node.open && { open: toEditor(node.open), close: node.close && toEditor(node.close) };
    }).sort((a, b) => a.open.from - b.open.from));
  }

  /** Of a text that is too long to send, only the start is drawn, so that the editor stays quick. */
  private collect<T>(take: (node: Token | SyntaxNode, excerpt: Excerpt) => T | false | undefined): T[] {
    const isLong = this.text.length > MAX_CHECKED_LENGTH;
    const { sections } = isLong ? (this.found.start ??= readQuery(this.text.slice(0, MAX_CHECKED_LENGTH))) : this;
    const nodes = sections.map(({ reading, excerpt }) => flatten(reading().syntax).map((node) => take(node, excerpt)));
    return nodes.flat().filter((each): each is T => Boolean(each));
  }
}

function withoutOverlaps(highlights: Highlight[]): Highlight[] {
  let end = 0;
  return highlights.sort((a, b) => a.from - b.from).filter(({ from, to }) => from >= end && from < to && (end = to));
}

/** Plain, decoded text with one option to a line, or indented XML. Broken text comes back as it is. */
export function formatQuery({ text, language, reading, source, comments }: QueryDocument): string {
  const formatted = language.format(reading, source);
  if (!formatted) return text;
  const result = [...comments.map(({ from, to }) => text.slice(from, to)), formatted].join('\n');
  // A comment that was itself encoded or cut in two would no longer be read as a comment.
  return unwrap(result).comments.length === comments.length ? result : text;
}
