/** Runs generated statements on a local org and on SQLite, and lists where the two disagree. */
import { convertQuery, readQuery } from '../../../src/query';
import { countRows } from '../../../src/results/count';
import { RefusedRequestError } from '../../../src/web-api/errors';
import { runText } from '../../support/sql';
import { mismatchOf, openOracle } from '../../support/sqlite-oracle';
import { filledOrg } from './filled-org';
import { statementFor } from './statements';

/** What the generator writes that one FetchXML query cannot say. Any other refusal is a fault. */
const BEYOND = [
  /^A RIGHT JOIN is supported only/,
  /^In an outer join, the rest of ON/,
  /^In a subquery, each condition/,
  /^This subquery is tied to a table/,
  /^NOT IN with a subquery/,
  /are of different types/,
  /^A query may join 15 tables/,
  /^A name or a label can be compared only/,
];
const BEYOND_OLD_ORG = [...BEYOND, /^This org's version of FetchXML/];

async function tryStatements(kind, seed, runs) {
  const org = await filledOrg(kind);
  const oracle = await openOracle(org);
  const seen = { run: 0, refused: 0, withRows: 0, convertedBack: 0 };
  const faults = [];
  for (let index = 0; index < runs; index++) {
    const statement = statementFor(seed * 1_000_003 + index * 7919);
    const fault = await faultOf(org, oracle, statement, seen).catch((error) => `throws ${error}`);
    if (fault) faults.push(`${statement.tsql}\n=> ${fault}`);
  }
  oracle.close();
  return { ...seen, faults: faults.sort((a, b) => a.length - b.length) };
}

/** The floors keep refusals and empty results from hiding a fault. */
export async function expectAgreement(kind, seed, runs) {
  const { faults, run, withRows, convertedBack } = await tryStatements(kind, seed, runs);
  expect(faults.slice(0, 5)).toEqual([]);
  expect(run / runs).toBeGreaterThan(kind === 'online' ? 0.8 : 0.6);
  expect(withRows / run).toBeGreaterThan(0.5);
  expect(convertedBack / run).toBeGreaterThan(0.1);
}

async function faultOf(org, oracle, { tsql, sqlite, parameters, headings, width, skip, top }, seen) {
  org.sent.length = 0;
  const result = await runText(org, tsql, parameters).catch((error) => {
    // Only the org's rows can show that two records have one name.
    if (error instanceof RefusedRequestError && /^Several groups are named/.test(error.message))
      return { refusals: [] };
    throw error;
  });
  if (result.refusals) {
    seen.refused++;
    const expected = org.apiVersion < 9 ? BEYOND_OLD_ORG : BEYOND;
    return result.refusals.find((refusal) => !expected.some((pattern) => pattern.test(refusal)));
  }
  seen.run++;
  if (result.rows.length) seen.withRows++;
  const expected = oracle.run(sqlite).rows;
  const wrongIn = (rows) => mismatchOf(rows, expected, { rankOf: (row) => row.slice(width), skip, top });
  const { names } = result;
  if (names.length !== width || headings.some((heading, at) => heading && heading !== names[at]))
    return `headings ${names}`;
  const wrong = wrongIn(result.rows);
  if (wrong) return wrong;
  const counted = await countRows(org, result.source);
  if (counted.rows !== result.rows.length) return `counted as ${counted.rows} of ${result.rows.length} rows`;

  const back = await convertedBack(org, tsql);
  if (!back) return undefined;
  const again = await runText(org, back, parameters);
  if (again.refusals) return `${back}\nis refused: ${again.refusals}`;
  // FetchXML lists its columns by table, and has each once.
  const places = termsOf(result).map((term) => termsOf(again).indexOf(term));
  if (places.includes(-1)) return `${back}\nlacks a column`;
  seen.convertedBack++;
  const wrongAgain = wrongIn(again.rows.map((row) => places.map((place) => row[place])));
  return wrongAgain && `${back}\n=> ${wrongAgain}`;
}

/** By way of FetchXML. Undefined where Convert says that the result would differ. */
async function convertedBack({ metadata }, text) {
  const document = readQuery(text);
  const there = await convertQuery(document, metadata);
  if (!there.ok || there.differences.some((each) => !each.startsWith('Comments'))) return undefined;
  const back = await convertQuery(readQuery(there.text), metadata, document.language);
  if (!back.ok) throw new Error(`${there.text} is not converted back: ${JSON.stringify(back.obstacles)}`);
  return back.differences.length ? undefined : back.text;
}

/** What each column of a result holds, whatever its name. */
function termsOf({ source }) {
  return source.finishing.columns.map(({ link, selected }) => {
    const { column, aggregate, distinct, dateGrouping, userTimeZone } = selected;
    const isShifted = userTimeZone && !/birthdate|checkintime/.test(column.name);
    return [link, column.name, aggregate, distinct, dateGrouping, Boolean(isShifted)].join();
  });
}
