import { expectAgreement } from './trial';

test.each(['online', 'onprem'])("a generated statement gives SQLite's rows on %s, or is refused", (kind) =>
  expectAgreement(kind, 1, 60),
);
