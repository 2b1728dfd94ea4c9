/**
 * A text is read once, into a document. Reading never fails, the syntax tree holds every character, and every service
 * works from the document. test/query/document.test.ts walks through all of it.
 */
import type { Finding, Language, Reading } from './language';
import { fetchXml } from './languages/fetchxml';
import { readFetchXml } from './languages/fetchxml/read';
import { odata } from './languages/odata';
import { readOData } from './languages/odata/read';
import { sql } from './languages/sql';
import { MAX_CHECKED_LENGTH } from './model/limits';
import { findTable, type MetadataSource, type TableLookup, type TableSummary } from './model/metadata';
import { asWritten, escaped, hasPlaceholder, placeholdersIn, type Slot } from './model/placeholders';
import type { Problem } from './model/problem';
import { edit, flatten, holds } from './model/syntax';
import type { Edit, HighlightStyle, Span, SyntaxNode, Token, Word } from './model/syntax';
import type { Query } from './model/tree';
import { mapSource, type QuerySource, type WrittenSource } from './model/url';
import type { Excerpt } from './paste/excerpt';
import { notesOn } from './paste/notes';
import { inPlainText, plainText } from './paste/placeholders';
import { unreadParts } from './paste/unread';
import { unwrap, type Unwrapped } from './paste/unwrap';
import { writeQueryText } from './paste/write';

/** The first that finds its text is the document's language. */
const LANGUAGES: Readonly<Record<Query['language'], Language>> = { sql, fetchxml: fetchXml, odata };

/** The endings of the files that a query can be read from. */
export const QUERY_FILE_TYPES = [
  ...Object.values(LANGUAGES).flatMap(({ fileTypes }) => fileTypes),
  ...['rdl', 'json', 'liquid', 'html', 'js', 'ts', 'cs', 'ps1', 'py', 'sh', 'pq'],
];

/** The stretch of a text that is in one language. */
export interface Section extends Omit<Finding, 'read'> {
  readonly language: Language;
  readonly reading: () => Reading;
}

/** A placeholder that stands in a value. The span is its stand-in's, in the reading. */
export interface Placeholder extends Word {
  readonly slot: Slot;
}

interface ReadOptions {
  /** Any URL of the org that will run the query. */
  readonly orgUrl?: string;
  readonly tables?: readonly TableSummary[];
  readonly table?: TableLookup;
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
  return new QueryDocument(text, { orgUrl });
}

/** For a request that did not come from the editor, such as a view's. */
export function readSource({ url, xml }: QuerySource): Reading {
  return xml === undefined ? readOData(url) : readFetchXml(xml);
}

/** The request for a tree that the org takes as it is. */
export function sourceOf(query: Query): QuerySource {
  const source = languageOf(query).print(query);
  if ('statement' in source) throw new TypeError('A statement is translated before it is sent.');
  return source;
}

export function languageOf({ language }: Pick<Query, 'language'>): Language {
  return LANGUAGES[language];
}

export class QueryDocument {
  /** FetchXML inside a URL has two: the FetchXML, then the URL. */
  readonly sections: readonly [Section, ...Section[]];
  readonly language: Language;
  /** What was done to the text that its author should know. */
  readonly notes: readonly string[];
  /** The comments around the query, which are not sent. */
  readonly comments: readonly Span[];
  /** It names its table as `Xrm.WebApi` does, and has no entity set before `withMetadata`. */
  needsTables = false;
  readonly pasted: Unwrapped;
  private readonly found: {
    highlights?: Highlight[];
    blocks?: Block[];
    start?: QueryDocument;
    placeholders?: Placeholder[];
    unread?: Problem[];
  } = {};

  constructor(
    readonly text: string,
    private readonly options: ReadOptions,
    chosen?: Unwrapped,
  ) {
    const { orgUrl, tables } = options;
    const entitySetOf = (name: string): string | undefined => {
      this.needsTables = !tables;
      return findTable(tables ?? [], name)?.entitySetName;
    };
    this.pasted = chosen ?? unwrap(text, { entitySetOf });
    const [main, ...others] = Object.values(LANGUAGES).flatMap((language) => {
      const found = language.find(this.pasted);
      let reading: Reading | undefined;
      return found ? { ...found, language, reading: (): Reading => (reading ??= found.read(options.table)) } : [];
    });
    if (!main) throw new TypeError('OData takes any text that no other language does.');
    this.sections = [main, ...others];
    this.language = main.language;
    this.notes = notesOn(text, this.pasted, orgUrl);
    this.comments = this.pasted.comments;
  }

  /** Read with the metadata that its reading needs. What the org refuses is done without, and the org's own error follows. */
  async withMetadata(metadata: MetadataSource): Promise<QueryDocument> {
    const names = this.options.table ? undefined : this.language.translator?.tablesIn(this.reading);
    if (!this.needsTables && !names) return this;
    const tables = await metadata.tables().catch(() => []);
    const load = async (name: string): Promise<readonly [string, ReturnType<TableLookup>]> => [
      name,
      await metadata.table(name).catch(() => undefined),
    ];
    const loaded = new Map(await Promise.all([...new Set(names)].map(load)));
    return this.reread(this.text, { tables, table: (name) => loaded.get(name) });
  }

  /** A text for the same org, whose tables are known. */
  reread(text: string, { tables, table }: Omit<ReadOptions, 'orgUrl'> = this.options): QueryDocument {
    return new QueryDocument(text, { ...this.options, tables, table });
  }

  /** Each query of a text that may hold several, as a report does. Call `withMetadata` first. */
  get queries(): QueryDocument[] {
    const reads = this.pasted.found.filter(({ write }) => !write);
    return reads.length ? reads.map((_, index) => this.choose(index)) : [this];
  }

  private choose(index: number): QueryDocument {
    return new QueryDocument(this.text, this.options, this.pasted.choose(index));
  }

  /** The request with its placeholders as they are written, whether or not the reader understands it. */
  get source(): WrittenSource {
    return mapSource(
      this.sections[0].sourceWith(this.placeholders.map((each) => edit(each, unfilled(each)))),
      asWritten,
    );
  }

  /** Those that stand in values, in the order of the text. */
  get placeholders(): readonly Placeholder[] {
    const { text } = this.sections[0].excerpt;
    return (this.found.placeholders ??= (hasPlaceholder(text) ? this.language.slots(this.reading) : [])
      .flatMap((slot) => placeholdersIn(text.slice(slot.from, slot.to), slot.from).map((each) => ({ ...each, slot })))
      .sort((a, b) => a.from - b.from));
  }

  /** The names of the parameters, each once. */
  get parameters(): string[] {
    return [...new Set(this.placeholders.flatMap(({ text, slot }) => (slot.isIdle ? [] : (slot.parameter ?? text))))];
  }

  /** The parts of `text` that were not understood. With any, the rest is not the whole query, and must not be sent. */
  get unread(): readonly Problem[] {
    const alone = (index: number): string => (this.needsTables ? '' : plainQuery(this.choose(index)));
    const choices = { length: this.text.length, alone };
    return (this.found.unread ??= unreadParts(this.pasted, this.sections[0].excerpt, this.placeholders, choices));
  }

  /** Its spans count in the query without its wrapping. `toEditor` gives their place in `text`. */
  get reading(): Reading {
    return this.sections[0].reading();
  }

  toEditor(span: Span): Span {
    return this.sections[0].excerpt.toEditor(span);
  }

  /** The edits of `text` that give a changed copy of its tree. Undefined where the text has a fault, or cannot say it. */
  edit(wanted: Query): Edit[] | undefined {
    if (this.reading.faults.length) return undefined;
    const edits = this.language.edit(this.reading, wanted);
    return edits && this.editsInEditor(edits.sort((a, b) => a.from - b.from || a.to - b.to));
  }

  /** A comment line that an edit would take along is written again. Undefined where code around the query forbids one. */
  editsInEditor(changes: readonly Edit[], { excerpt } = this.sections[0]): Edit[] | undefined {
    const edits = changes.map(excerpt.edit);
    if (edits.includes(undefined)) return undefined;
    return edits
      .flatMap((each) => each ?? [])
      .map((each) => {
        const covered = this.comments.filter(({ from }) => holds(each, from));
        return edit(each, each.insert + covered.map(({ from, to }) => `\n  ${this.text.slice(from, to)}\n  `).join(''));
      });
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
      if (!('parts' in node && node.open)) return false;
      const [open, close] = [toEditor(node.open), node.close && toEditor(node.close)];
      // Code may build the end of a query before its start.
      return (!close || close.from >= open.to) && { open, close };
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

/** A placeholder without a value is sent as the text that it is, escaped only where it would break its value. */
export function unfilled({ text, slot: { read, escape } }: Placeholder): string {
  return read(text) === undefined ? escaped(text, [escape]) : text;
}

/** Plain, decoded text with one option to a line, or indented XML. Broken text comes back as it is. */
export function formatQuery(document: QueryDocument): string {
  const { text, language, reading, sections, comments } = document;
  const isWhole = !document.needsTables && !document.unread.length;
  const formatted = isWhole && language.format(reading, sections[0].sourceWith([]));
  if (!formatted) return text;
  const kept = comments.map(({ from, to }) => text.slice(from, to));
  const result = readQuery([...kept, plainText(formatted)].join('\n'));
  // A comment that was itself encoded or cut in two would no longer be read as a comment.
  return result.comments.length === comments.length && !lostParameters(document, result).length ? result.text : text;
}

/** Why a language that is translated cannot be sent, whatever its parameters' values. None for any other language. */
export async function refusalsOf(
  document: Pick<QueryDocument, 'language' | 'reading'>,
  metadata: MetadataSource,
): Promise<readonly Problem[]> {
  const { translator } = document.language;
  if (!translator) return [];
  const { reading } = document;
  if (reading.faults.length) return reading.faults;
  const translation = await translator.translate(reading, metadata, { now: metadata.now() });
  return translation.ok ? [] : translation.problems.filter(({ code }) => code !== 'sqlNeedsValue');
}

/** The parameters that a text written from a document no longer has. */
export function lostParameters({ parameters }: QueryDocument, written: QueryDocument): string[] {
  const kept = written.parameters;
  const names = parameters.map(inPlainText);
  return parameters.filter(
    (_, index) => !kept.includes(names[index] ?? '') || names.indexOf(names[index] ?? '') < index,
  );
}

/** One query of a paste, without the code around it, and so with the values that this code gives. */
function plainQuery({ sections, placeholders, pasted }: QueryDocument): string {
  const given = placeholders.flatMap((each) => {
    const value = pasted.presets?.get(each.text);
    return value === undefined ? [] : edit(each, escaped(value, [each.slot.escape]));
  });
  return formatQuery(readQuery(plainText(writeQueryText(sections[0].sourceWith(given)))));
}
