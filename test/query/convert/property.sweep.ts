import fc from 'fast-check';
import { compareQueries } from '../../../src/results/compare/compare';
import { sourceOf } from '../../support/queries';
import { filledOrg } from './filled-org';
import { GENERATORS, TABLES } from './queries';

const RUNS = Number(process.env.QUERY_LAB_RUNS ?? 250);
const GENERATED_NAMES = new Set(Object.values(TABLES).flatMap(({ key, columns }) => [key, ...Object.keys(columns)]));

let org;
beforeAll(async () => (org = await filledOrg()));
afterAll(() => org.org.close());

/** A row as lists of `column=value`, one list for each combination of its nested rows. It shares no code with Compare. */
function flat(row, grouped) {
  let lists = [[]];
  for (const [key, value] of Object.entries(row)) {
    if (key.includes('@') || value === null) continue;
    const name = key.replace(/^.*\.|^as\d+_|^_/, '');
    let added = grouped || GENERATED_NAMES.has(name) ? [[`${name}=${value}`]] : [];
    if (typeof value === 'object') added = [value].flat().flatMap((each) => flat(each, grouped));
    if (added.length) lists = lists.flatMap((list) => added.map((more) => [...list, ...more]));
  }
  return lists;
}

test.each(Object.keys(GENERATORS))(
  '%s converts to a query with the same rows, or is refused with a reason',
  async (language) => {
    const seen = { converted: 0, refused: 0, withRows: 0 };
    const property = fc.asyncProperty(GENERATORS[language], fc.context(), async (generate, context) => {
      const { text, table, grouped, sorted } = generate();
      context.log(text);
      const original = await org.run(text);
      const conversion = await org.convert(text);
      if (!conversion.ok) {
        seen.refused++;
        expect(conversion.obstacles).not.toHaveLength(0);
        for (const obstacle of conversion.obstacles)
          expect(`${obstacle.part}: ${obstacle.reason}`).toMatch(/^.+: .{20,}\.$/);
        return;
      }
      context.log(conversion.text);
      const converted = await org.run(conversion.text);
      seen.converted++;
      if (original.length) seen.withRows++;

      const said = (pattern) => conversion.differences.some((difference) => pattern.test(difference));
      const lines = (rows) => {
        const all = rows.flatMap((row) => flat(row, grouped)).map((list) => list.sort().join('|'));
        // Only a difference that the conversion named may be overlooked.
        return (said(/OData returns it once\./) ? [...new Set(all)] : all).sort();
      };
      expect(lines(converted)).toEqual(lines(original));
      const sequence = (rows) => [...new Set(rows.map((row) => row[TABLES[table].key]))];
      if (sorted && !said(/by its labels/)) expect(sequence(converted)).toEqual(sequence(original));
      expect(await compareQueries(sourceOf(text), sourceOf(conversion.text), org)).toMatchObject({
        outcome: 'agree',
        complete: true,
      });
    });
    await fc.assert(property, { seed: Number(process.env.QUERY_LAB_SEED ?? 6), numRuns: RUNS });
    expect(seen.converted / RUNS).toBeGreaterThan(0.7);
    expect(seen.withRows / seen.converted).toBeGreaterThan(0.6);
    expect(seen.refused).toBeGreaterThan(0);
  },
);
