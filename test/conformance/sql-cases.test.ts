/** The reference statements, each against SQLite on the same rows. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openQueryOrg } from '../support/queries';
import { describeWithShared, SHARED } from '../support/shared';
import { runText } from '../support/sql';
import { mismatchOf, openOracle } from '../support/sqlite-oracle';

/** These are labelled as needing more than FetchXML, and the page does that. */
const FINISHED = ['having-01', 'having-02', 'null-06', 'null-07', 'order-06', 'order-08'];
/** Version 8.2 has no links in filters, and no join says these. */
const TOO_NEW = ['subquery-02', 'subquery-03', 'subquery-05'];

describeWithShared('the reference SQL statements', () => {
  const cases = JSON.parse(readFileSync(join(SHARED, 'sql-cases.json'), 'utf8'));

  describe.each(['online', 'onprem'])('on %s', (kind) => {
    let org, oracle;
    beforeAll(async () => {
      org = await openQueryOrg({ org: kind, rows: 2000 });
      oracle = await openOracle(org);
    });
    afterAll(() => oracle.close());
    const runs = ({ id, level }) =>
      (level === 'fetchxml' || FINISHED.includes(id)) && !(kind === 'onprem' && TOO_NEW.includes(id));

    test.each(cases.filter(runs))("$id gives SQLite's rows and headings", async ({ tsql, sqlite }) => {
      const { refusals, names, rows } = await runText(org, tsql);
      const expected = oracle.run(sqlite);
      expect(refusals).toBeUndefined();
      expect(names).toEqual(expected.names);
      const rankOf = (_, index) => (/ORDER BY/.test(sqlite) ? [index] : []);
      expect(mismatchOf(rows, expected.rows, { rankOf })).toBeUndefined();
    });

    test.each(cases.filter((each) => !runs(each)))('$id is refused before it is sent', async ({ tsql }) => {
      org.sent.length = 0;
      const { refusals } = await runText(org, tsql);
      expect(refusals?.[0]).toMatch(/supported|cannot say/);
      expect(org.sent.filter((url) => url.includes('fetchXml'))).toEqual([]);
    });
  });
});
