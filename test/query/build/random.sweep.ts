import { openBuilder } from './builder';
import { newQueries, takeRandomSteps } from './random-steps';

describe.each(['online', 'onprem'])('on %s', (org) => {
  test.each(['<fetch>', 'accounts', 'SELECT'])(
    'after each random step from %s, the text has no error and runs',
    async (sample) => {
      const builder = await openBuilder({ org, rows: 20 });
      const taken = await takeRandomSteps(builder, newQueries(builder, sample), { seed: 13, numRuns: 60 });
      expect(taken).toBeGreaterThan(1000);
    },
  );
});
