import { loadNumberFormat, readNumber, showNumber } from '../../src/web-api/number-format';
import { openOrg } from '../support/org';

const ENGLISH = { decimal: '.', group: ',' };
const ITALIAN = { decimal: ',', group: '.' };
const FRENCH = { decimal: ',', group: '\u202f' };

test.each([
  ['online', ENGLISH],
  ['onprem', ITALIAN],
])("the user's format on %s", async (org, format) =>
  expect(await loadNumberFormat((await openOrg({ org })).connection)).toEqual(format),
);

test.each([
  ['1,250.75', ENGLISH, '1250.75'],
  ['1.250,75', ITALIAN, '1250.75'],
  ['1.250', ITALIAN, '1250'],
  ['1 250,5', FRENCH, '1250.5'],
  ['12,34,567', ENGLISH, '1234567'],
  [' -.5', ENGLISH, '-0.5'],
  ['007.', ENGLISH, '7'],
  ['9,007,199,254,740,993', ENGLISH, '9007199254740993'],
  ...['1,5', '0,500', '1.2.3', '1e3', '-', '', '1 000', '1,000 000', '$5'].map((typed) => [typed, ENGLISH, undefined]),
  ['1.5', ITALIAN, undefined],
])('%j in %j is %s', (typed, format, number) => {
  expect(readNumber(typed, format)).toBe(number);
  if (number) expect(readNumber(showNumber(number, format), format)).toBe(number);
});
