/** The reader of SQL. */
import type { Fault, Reading } from '../../language';
import { MAX_FAULTS } from '../../model/limits';
import type { TableLookup } from '../../model/metadata';
import type { Problem } from '../../model/problem';
import { nestBrackets } from '../../model/syntax';
import type { FetchXmlQuery } from '../../model/tree';
import { Names } from './names';
import { readStatement } from './read-select';
import { Scanner } from './scanner';
import { tokenFaults } from './slips';
import type { Select } from './statement';
import { tokenizeSql, type SqlToken } from './tokens';
import { TreeReader } from './tree';

export interface SqlReading extends Reading<FetchXmlQuery> {
  readonly tokens: readonly SqlToken[];
  readonly statement: Select;
  /** The statement's own, and then its subqueries. */
  readonly selects: readonly Select[];
  readonly names: Names;
}

/** Without `lookUp`, a column that stands alone among several tables is taken for the first one's. */
export function readSql(text: string, lookUp: TableLookup = () => undefined): SqlReading {
  const tokens = tokenizeSql(text);
  const scanner = new Scanner(text, tokens);
  const statement = readStatement(scanner);
  const names = new Names(statement, lookUp);
  const tree = new TreeReader(text, statement, names);
  const query = tree.read();

  const because = (reason: Fault['reason'], problems: readonly Problem[]): Fault[] =>
    problems.map((each) => ({ ...each, reason }));
  // Each kind of fault may only follow from the kind before it.
  const faults = [
    because('syntax', tokenFaults(tokens)),
    scanner.faults,
    because('unknownParameter', names.faults),
    because('unsupportedOption', names.isGuessed ? [] : tree.faults),
  ].find((each) => each.length);
  const sorted = (faults ?? []).sort((a, b) => a.span.from - b.span.from).slice(0, MAX_FAULTS);
  return {
    text,
    tokens,
    syntax: nestBrackets(tokens),
    statement,
    selects: scanner.selects,
    names,
    query,
    faults: sorted,
  };
}
