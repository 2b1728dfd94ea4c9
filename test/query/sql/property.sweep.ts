import { expectAgreement } from './trial';

const RUNS = Number(process.env.QUERY_LAB_RUNS ?? 500);
const SEED = Number(process.env.QUERY_LAB_SEED ?? 6);
const TIMEOUT = 120_000 + RUNS * 200;

test.each(['online', 'onprem'])(
  "a generated statement gives SQLite's rows on %s, or is refused",
  (kind) => expectAgreement(kind, SEED, RUNS),
  TIMEOUT,
);
