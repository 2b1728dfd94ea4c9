/** Reads a statement, clause by clause. A fault costs only the clause or the item that it is in. */
import { change, error } from '../../model/problem';
import type { Word } from '../../model/syntax';
import { lowered, readCondition, readOperand, readValue } from './read-expression';
import type { Scanner } from './scanner';
import type { Clause, Select, TableReference } from './statement';
import { contentOf } from './tokens';

const JOINS: readonly (readonly [string, TableReference['join']])[] = [
  ['JOIN', 'inner'],
  ['INNER JOIN', 'inner'],
  ['LEFT JOIN', 'left'],
  ['LEFT OUTER JOIN', 'left'],
  ['RIGHT JOIN', 'right'],
  ['RIGHT OUTER JOIN', 'right'],
];

/** In the order in which they must stand. */
const CLAUSES: Readonly<Record<Clause, (scanner: Scanner, select: Select) => void>> = {
  SELECT: readItems,
  FROM: readTables,
  WHERE: (scanner, select) => (select.where = readCondition(scanner)),
  'GROUP BY': (scanner, { groups }) => readEach(scanner, () => groups.push(readValue(scanner))),
  HAVING: (scanner, select) => (select.having = readCondition(scanner)),
  'ORDER BY': readOrders,
  OFFSET: readOffset,
};

export function readStatement(scanner: Scanner): Select {
  while (scanner.skip(';'));
  const select = readSelect(scanner);
  while (scanner.skip(';') || scanner.skip('GO'));
  if (scanner.peek().kind !== 'end') scanner.report(error(scanner.peek(), 'sqlSecondStatement'), 'unsupportedOption');
  return select;
}

export function readSelect(scanner: Scanner): Select {
  const start = scanner.peek();
  const outer = scanner.place?.select;
  const select: Select = { span: start, outer, clauses: {}, items: [], tables: [], groups: [], orders: [] };
  const before = scanner.faults.length;
  const enders = outer ? [')'] : [';', 'GO', 'SELECT'];
  scanner.selects.push(select);
  for (let left: readonly Clause[] = ['SELECT']; ;) {
    const first = scanner.peek();
    const clause = left.find((each) => scanner.accept(each));
    const isBegun = select.clauses.SELECT !== undefined;
    if (clause) {
      scanner.place = { select, clause };
      scanner.recover(() => CLAUSES[clause](scanner, select));
      select.clauses[clause] = scanner.since(first);
      const all = Object.keys(CLAUSES) as Clause[];
      left = all.slice(all.indexOf(clause) + 1);
    } else if (isBegun && (first.kind === 'end' || enders.some((each) => scanner.at(each)))) break;
    else if (isBegun && !/^(?:union|except|intersect)$/i.test(first.text)) scanner.skipStray();
    else {
      // What follows is no part of this `SELECT`, so its faults would only mislead.
      scanner.skipRest(outer && !isBegun ? 'SELECT' : undefined, outer !== undefined);
      break;
    }
  }
  select.span = scanner.since(start);
  if (!select.clauses.FROM && scanner.faults.length === before) scanner.report(error(start, 'sqlNoTable'));
  return select;
}

function readEach(scanner: Scanner, read: () => void): void {
  do scanner.recover(read, ',');
  while (scanner.skip(','));
}

function readItems(scanner: Scanner, select: Select): void {
  const first = scanner.peek();
  if (scanner.accept('DISTINCT')) select.distinct = scanner.since(first);
  else scanner.skip('ALL');
  const top = scanner.peek();
  if (scanner.accept('TOP')) select.top = { count: readOperand(scanner), span: scanner.since(top) };
  readEach(scanner, () => {
    const start = scanner.peek();
    const leading = scanner.peek(1).text === '=' ? readAlias(scanner, true) : undefined;
    if (leading) scanner.require('=');
    const value = readValue(scanner);
    const alias = leading ?? (value.kind === 'star' ? undefined : readAlias(scanner, true));
    select.items.push({ value, alias, span: scanner.since(start) });
  });
}

/** A column's alias may stand in single quotes too. */
function readAlias(scanner: Scanner, isOfColumn: boolean): Word | undefined {
  const isSure = scanner.skip('AS');
  const token = scanner.peek();
  if (isOfColumn && token.kind === 'string') return { ...scanner.since(scanner.take()), text: contentOf(token) };
  if (!isSure && (!scanner.atName() || /^(?:go|using|unpivot|collate)$/i.test(token.text) || scanner.at('AT TIME')))
    return undefined;
  // What is being typed here may yet become a keyword.
  const following = isOfColumn ? ['FROM'] : ['WHERE', 'JOIN', 'INNER JOIN', 'LEFT JOIN', 'ON', 'GROUP BY', 'ORDER BY'];
  for (const text of isSure ? [] : following) scanner.expect({ kind: 'keyword', text });
  scanner.expect({ kind: 'alias' });
  return scanner.name();
}

function readTables(scanner: Scanner, select: Select): void {
  const stops = ['JOIN', 'INNER', 'LEFT', 'RIGHT'];
  const read = (start: Word, join?: TableReference['join']): void =>
    scanner.recover(() => readTable(scanner, select, start, join), ...stops);
  read(scanner.peek());
  for (;;) {
    const start = scanner.peek();
    const [, join] =
      JOINS.find(([phrase]) => (phrase.includes('OUTER') ? scanner.skip(phrase) : scanner.accept(phrase))) ?? [];
    if (join) read(start, join);
    else if (scanner.at(',')) scanner.fail(error(start, 'sqlCommaJoin'), 'unsupportedOption');
    else return;
  }
}

function readTable(scanner: Scanner, select: Select, start: Word, join?: TableReference['join']): void {
  const index = select.tables.length;
  if (scanner.at('(')) scanner.fail(error(scanner.peek(), 'sqlDerivedTable'), 'unsupportedOption');
  const readName = (): Word => {
    scanner.expect({ kind: 'table', select, index });
    const name = lowered(scanner.name());
    scanner.peek(-1).style = 'table';
    return name;
  };
  let name = readName();
  if (scanner.skip('.')) {
    const removal = change({ from: name.from, to: scanner.peek().from }, '', 'removeIt');
    if (scanner.peek(1).text === '.') scanner.fail(error(name, 'sqlDatabase', removal), 'unsupportedOption');
    if (name.text !== 'dbo') scanner.fail(error(name, ['sqlSchema', name.text]), 'unsupportedOption');
    name = readName();
  }
  const alias = readAlias(scanner, false);
  // The one usual hint. It changes no committed row.
  if (!scanner.skip('WITH ( NOLOCK )')) scanner.skip('( NOLOCK )');
  const table: TableReference = { name, alias, join, span: scanner.since(start) };
  // Each join may hang below the one before it.
  if (join) scanner.deeper();
  select.tables.push(table);
  if (!join) return;
  scanner.require('ON');
  scanner.expect({ kind: 'join', select, index });
  table.on = readCondition(scanner);
}

function readOrders(scanner: Scanner, { orders }: Select): void {
  readEach(scanner, () => {
    const start = scanner.peek();
    const value = readValue(scanner);
    const descending = !scanner.accept('ASC') && scanner.accept('DESC');
    orders.push({ value, descending, span: scanner.since(start) });
  });
}

function readOffset(scanner: Scanner, select: Select): void {
  const either = (usual: string, other: string): unknown => scanner.skip(other) || scanner.require(usual);
  select.offset = readValue(scanner);
  either('ROWS', 'ROW');
  if (!scanner.accept('FETCH NEXT') && !scanner.skip('FETCH FIRST')) return;
  select.fetch = readValue(scanner);
  either('ROWS', 'ROW');
  scanner.require('ONLY');
}
