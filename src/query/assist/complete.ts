/** What can be written at the cursor, and what the name under the pointer is. */
import { readQuery, type QueryDocument, type Section } from '../document';
import { MAX_CHECKED_LENGTH } from '../model/limits';
import type { ColumnMetadata, MetadataSource } from '../model/metadata';
import { CURSOR, type Candidate, type Place } from '../model/place';
import { holds, word, type Span } from '../model/syntax';
import { candidatesFor, columnAtEnd } from './candidates';
import { rank } from './rank';
import { lookupIn } from './scope';

export interface CompletionOption extends Candidate {
  readonly insert: string;
  /** Where the cursor goes, from the start of `insert`. */
  readonly cursorOffset: number;
  /** There is more to choose where the cursor goes. */
  readonly reopen: boolean;
}

/** The span is what an option replaces. The options match what was typed, and the best is first. */
export interface Completions extends Span {
  readonly options: readonly CompletionOption[];
}

export interface Description extends Span, Pick<ColumnMetadata, 'displayName' | 'type'> {}

/** Where it is not `explicit`, nothing is offered at places where Enter should start a new line. */
export async function completeQuery(
  text: string,
  cursor: number,
  source: MetadataSource,
  explicit = true,
): Promise<Completions | undefined> {
  if (text.length > MAX_CHECKED_LENGTH) return undefined;
  // A stand-in letter makes a word at the cursor, so that the text reads as it will after the next key.
  const filler = /[\w$@]/.test(text.charAt(cursor)) ? '' : 'x';
  const found = placeIn(readQuery(text.slice(0, cursor) + filler + text.slice(cursor)), cursor);
  if (!found) return undefined;
  const { language, excerpt, place } = found;
  const typed = excerpt.text.slice(place.from, excerpt.fromEditor(cursor));
  const offered = place.wants.map(async (want) => {
    const { except = [], before = '', after = '' } = want;
    if (want.isOptional && !explicit && !typed) return [];
    return (await candidatesFor(lookupIn(language, source), want))
      .filter(({ label }) => label === place.text || !except.includes(label))
      .map((each) => ({ ...each, insert: before + (each.insert ?? each.label) + after }));
  });
  const options = rank((await Promise.all(offered)).flat(), typed).map((each) => {
    const [before = '', after] = (each.insert ?? each.label).split(CURSOR).map(excerpt.escape);
    return { ...each, insert: before + (after ?? ''), cursorOffset: before.length, reopen: after !== undefined };
  });
  const isFinished = options[0]?.insert === typed && !options[1]?.label.startsWith(typed);
  if (!options.length || (!explicit && isFinished)) return undefined;
  const { from, to } = excerpt.toEditor(place);
  return { from: Math.min(from, cursor), to: Math.max(cursor, to - filler.length), options };
}

/** The column whose name stands at an offset. */
export async function describeColumn(
  document: QueryDocument,
  offset: number,
  source: MetadataSource,
): Promise<Description | undefined> {
  const found = placeIn(document, offset);
  if (!found) return undefined;
  const { language, excerpt, place } = found;
  for (const want of place.wants) {
    if (want.kind !== 'columns' || !place.text.startsWith(want.prefix ?? '')) continue;
    const route = [...(want.route ?? []), place.text.slice(want.prefix?.length)];
    const column = (await columnAtEnd(lookupIn(language, source), route))?.column;
    if (column) return { ...excerpt.toEditor(place), displayName: column.displayName, type: column.type };
  }
  return undefined;
}

function placeIn({ sections, comments }: QueryDocument, cursor: number): (Section & { place: Place }) | undefined {
  const section = sections.find(({ excerpt }) => holds(excerpt.toEditor(word(excerpt.text, 0)), cursor));
  if (!section || comments.some((comment) => holds(comment, cursor))) return undefined;
  const offset = section.excerpt.fromEditor(cursor);
  const place = section.language.placeAt(section.reading(), offset);
  return place && holds(place, offset) ? { ...section, place } : undefined;
}
