/** `TOP` and `OFFSET` on rows that the org gives in the right order. */
import { withNotes, type Page, type PageLoader } from '../../web-api/paging/page';
import { pagesFrom } from '../../web-api/paging/pager';

/** At most `top` rows, after the first `skip`. A page is empty only if it is the last. */
export function cut(loader: PageLoader, skip: number, top: number): PageLoader {
  const load: PageLoader = async (signal) => {
    const page = cutPage(await loader(signal), skip, top);
    if (page.rows.length || !page.next) return page;
    for await (const later of pagesFrom(page.next, signal)) return after(page, later);
    throw new TypeError('Every answer has a page.');
  };
  // Only `all` takes a join past the last page number.
  const { all } = loader;
  return all ? Object.assign(load, { all: (signal: AbortSignal) => cutPages(all(signal), skip, top) }) : load;
}

async function* cutPages(pages: AsyncIterable<Page>, skip: number, top: number): AsyncGenerator<Page, void> {
  let [toSkip, left] = [skip, top];
  let passed: Page | undefined;
  for await (const whole of pages) {
    const page = after(passed, cutPage(whole, toSkip, left));
    [toSkip, left] = [Math.max(0, toSkip - whole.rows.length), left - page.rows.length];
    passed = page.rows.length || !page.next ? undefined : page;
    if (!passed) yield page;
    if (!left) return;
  }
}

function cutPage(page: Page, skip: number, top: number): Page {
  const rows = page.rows.slice(skip, skip + top);
  const left = top - rows.length;
  if (!left) return { ...page, rows, next: undefined, incomplete: undefined };
  return { ...page, rows, next: page.next && cut(page.next, Math.max(0, skip - page.rows.length), left) };
}

/** A page that was skipped still took its time, and may have had something to say. */
function after(skipped: Page | undefined, page: Page): Page {
  if (!skipped) return page;
  const routineNotes = [...new Set([...(skipped.routineNotes ?? []), ...(page.routineNotes ?? [])])];
  return withNotes(
    { ...page, routineNotes, milliseconds: skipped.milliseconds + page.milliseconds },
    skipped.notes.filter((note) => !page.notes.includes(note)),
  );
}
