/** The pages of a translated query: the org's rows, after what its FetchXML leaves to the page. */
import { messages } from '../../messages';
import { MAX_SIMPLE_PAGING_ROWS, type Finishing } from '../../query';
import { untilStopped } from '../../web-api/abort';
import { RefusedRequestError } from '../../web-api/errors';
import type { JsonObject } from '../../web-api/json';
import { withNotes, type Page, type PageLoader } from '../../web-api/paging/page';
import { pagesFrom } from '../../web-api/paging/pager';
import type { QueryOrg } from '../../web-api/query-org';
import type { Progress } from '../merge/collect';
import { pageFrom } from '../merge/merge';
import { cut } from './cut';
import { distinctRows, holdsText, passingRows, sortedRows } from './rows';
import { resumingBehind } from './resume';
import { withTotals } from './totals';

/** `answer` gives the pages of any FetchXML. */
export async function finishedPage(
  org: QueryOrg,
  xml: string,
  finishing: Finishing,
  answer: (xml: string) => PageLoader,
  progress: Progress,
): Promise<Page> {
  const { skip, top = Infinity, resumesBy, notes } = finishing;
  if (needsAllRows(finishing)) return withNotes(await wholePage(org, answer(xml), finishing, progress), notes);
  const first = resumesBy ? resumingBehind(xml, resumesBy, answer) : answer(xml);
  return withNotes(await (skip || top < Infinity ? cut(first, skip, top) : first)(progress.signal), notes);
}

/** Otherwise the result is a stretch of the org's own rows. */
function needsAllRows({ groups, distinct = false, orders }: Finishing): boolean {
  return groups !== undefined || distinct || orders.length > 0;
}

/** A part of the rows would give a wrong answer, so there is none unless all arrive. */
async function wholePage(
  org: QueryOrg,
  loader: PageLoader,
  finishing: Finishing,
  { signal, onStatus }: Progress,
): Promise<Page> {
  const { groups, having, distinct, columns, orders, skip, top = Infinity } = finishing;
  let rows: readonly JsonObject[] = [];
  let summary: Omit<Page, 'rows'> | undefined;
  for await (const { exchange, milliseconds, parts, notes, incomplete, next, ...page } of pagesFrom(loader, signal)) {
    rows = rows.concat(page.rows);
    if (incomplete) throw new RefusedRequestError(incomplete);
    if (!groups && rows.length > MAX_SIMPLE_PAGING_ROWS)
      throw new RefusedRequestError(messages.sql.tooManyToFinish(MAX_SIMPLE_PAGING_ROWS));
    if (next) onStatus?.(messages.sql.reading(rows.length));
    const said = notes.filter((note) => !page.routineNotes?.includes(note));
    summary = {
      exchange,
      parts,
      milliseconds: (summary?.milliseconds ?? 0) + milliseconds,
      notes: [...new Set([...(summary?.notes ?? []), ...said])],
    };
  }
  if (!summary) throw new TypeError('Every answer has a page.');

  const notes = [...summary.notes];
  if (groups) {
    const { length } = rows;
    rows = await untilStopped(withTotals(org, rows, groups), signal);
    if (rows.length < length) notes.push(messages.sql.mergedByName);
  }
  if (having && holdsText(having.fields)) notes.push(messages.sql.testedByAlphabet);
  if (having) rows = passingRows(rows, having);
  if (distinct) rows = distinctRows(rows, columns);
  if (holdsText(orders)) notes.push(messages.sql.sortedByAlphabet);
  return pageFrom(sortedRows(rows, orders).slice(skip, skip + top), 0, { ...summary, notes });
}
