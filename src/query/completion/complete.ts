/** What can be written at the cursor, in text of either language that may be half typed. */
import { withoutRefusals } from '../checks/catalog';
import { MAX_TEXT_LENGTH } from '../checks/limits';
import type { MetadataSource } from '../model/metadata';
import type { Excerpt } from '../paste/excerpt';
import { unwrap } from '../paste/unwrap';
import type { Span } from '../model/tree';
import { CURSOR, type Candidate, type CompletionKind } from './candidates';
import { completeFetchXml } from './fetchxml';
import { completeOData } from './odata';
import { rank } from './rank';

export interface CompletionOption {
  readonly label: string;
  readonly detail?: string;
  readonly kind: CompletionKind;
  readonly insert: string;
  /** Where the cursor goes, from the start of `insert`. */
  readonly cursorOffset: number;
  readonly boost: number;
  /** There is more to choose where the cursor goes. */
  readonly reopen: boolean;
}

/** The span is what an option replaces. The options match what was typed, and the best is first. */
export interface Completions extends Span {
  readonly options: readonly CompletionOption[];
}

/** Where it is not `explicit`, nothing is offered at places where Enter should start a new line. */
export async function completeQuery(
  text: string,
  cursor: number,
  source: MetadataSource,
  explicit = true,
): Promise<Completions | undefined> {
  if (text.length > MAX_TEXT_LENGTH) return undefined;
  // A stand-in letter makes a word at the cursor, so that the text reads as it will after the next key.
  const filler = /[\w$@]/.test(text.charAt(cursor)) ? '' : 'x';
  const { request, xml, comments } = unwrap(text.slice(0, cursor) + filler + text.slice(cursor));
  const metadata = withoutRefusals(source);
  const excerptAt = (each: Excerpt | undefined): each is Excerpt => {
    const whole = each?.toEditor({ from: 0, to: each.text.length });
    return whole !== undefined && whole.from <= cursor && cursor < whole.to;
  };
  const excerpt = [xml, request?.excerpt].find(excerptAt);
  if (!excerpt || comments.some(({ from, to }) => from < cursor && cursor < to)) return undefined;

  const offset = excerpt.fromEditor(cursor);
  const offer = await (excerpt === request?.excerpt
    ? completeOData(request.url, offset, metadata)
    : completeFetchXml(excerpt.text, offset, metadata));
  if (!offer || offer.from > offset || offer.to <= offset) return undefined;
  const typed = excerpt.text.slice(offer.from, offset);
  const options = rank(offer.candidates, typed).map((candidate) => toOption(candidate, excerpt));
  const isFinished = options[0]?.insert === typed && !options[1]?.label.startsWith(typed);
  if (!options.length || (!explicit && (isFinished || (offer.isOptional && !typed)))) return undefined;
  const { from, to } = excerpt.toEditor(offer);
  return { from: Math.min(from, cursor), to: Math.max(cursor, to - filler.length), options };
}

function toOption(
  { label, kind, detail, insert = label, boost = 0 }: Candidate,
  { escape }: Excerpt,
): CompletionOption {
  const [before = '', after] = insert.split(CURSOR).map(escape);
  const reopen = after !== undefined;
  return { label, kind, detail, boost, insert: before + (after ?? ''), cursorOffset: before.length, reopen };
}
