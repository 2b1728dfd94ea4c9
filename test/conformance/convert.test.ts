import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareQueries } from '../../src/results/compare/compare';
import { withTools } from '../query/convert/filled-org';
import { sourceOf } from '../support/queries';
import { openOrg } from '../support/org';
import { describeWithShared, readRecorded } from '../support/shared';

/** What the other language cannot express. */
const REFUSED = {
  'fetch-cookie-page-2': /no \$skip/,
  'fetch-join-no-relationship': /only along relationships/,
  'fetch-join-many-to-many': /top reads/,
  'fetch-aggregate-functions': /counts rows, not a column's values/,
  'fetch-row-aggregate': /hierarchy/,
};

describeWithShared("converting Microsoft's published queries", () => {
  const queries = readRecorded('queries.json').filter(({ valid }) => valid);
  const textOf = ({ relativeUrl, text }) => relativeUrl ?? text;
  let org;
  beforeAll(async () => (org = withTools(await openOrg({ rows: 200 }))));
  afterAll(() => org.org.close());

  test.each(queries.filter(({ id }) => !REFUSED[id]))('$id returns the same rows', async (query) => {
    const conversion = await org.convert(textOf(query));
    expect(conversion.obstacles).toBeUndefined();
    expect(await compareQueries(sourceOf(textOf(query)), sourceOf(conversion.text), org)).toMatchObject({
      outcome: 'agree',
      complete: true,
    });
  });

  test.each(queries.filter(({ id }) => REFUSED[id]))('$id is refused', async (query) => {
    expect((await org.convert(textOf(query))).obstacles).toMatchObject([
      { reason: expect.stringMatching(REFUSED[query.id]) },
    ]);
  });

  test.each([
    ['odata', 'OData to FetchXML'],
    ['fetchxml', 'FetchXML to OData'],
  ])('the manual says how many convert from %s', async (language, direction) => {
    const own = queries.filter((query) => query.language === language);
    const converted = (await Promise.all(own.map((query) => org.convert(textOf(query))))).filter(({ ok }) => ok);
    const manual = readFileSync(join(__dirname, '../../docs/convert.md'), 'utf8').replace(/ +/g, ' ');
    expect(manual).toContain(`| ${direction} | ${converted.length} of ${own.length} |`);
  });
});
