import { fail } from '../../model/problem';
import { ROW_COUNT, type Aggregate, type Apply, type Filter, type SelectedColumn } from '../../model/tree';
import { parseFilter } from './parse-filter';
import { parseColumn } from './parse-values';
import { spanOf, type TokenReader } from './token-reader';

/** OData's aggregation methods, and what the tree calls them. */
export const AGGREGATION_METHODS: ReadonlyMap<string, Aggregate> = new Map([
  ['sum', 'sum'],
  ['average', 'avg'],
  ['min', 'min'],
  ['max', 'max'],
  ['countdistinct', 'countcolumn'],
]);

/** Any number of `filter(...)` steps, then at most one `groupby(...)` or `aggregate(...)`. */
export function parseApply(reader: TokenReader): Apply {
  const first = reader.peek();
  const filters: Filter[] = [];
  let columns: SelectedColumn[] = [];
  do {
    const step = reader.peek();
    if (columns.length) {
      fail('notImplemented', 'No $apply transformation is supported after groupby or aggregate.', spanOf(step));
    }
    if (reader.accept('filter')) filters.push(inParentheses(reader, () => parseFilter(reader)));
    else if (reader.accept('groupby')) columns = inParentheses(reader, () => parseGroupBy(reader));
    else if (reader.at('aggregate')) columns = parseAggregates(reader);
    else reader.fail("'aggregate|filter|groupby' expected");
  } while (reader.accept('/'));
  const filter: Filter | undefined = filters.length > 1 ? { kind: 'group', type: 'and', filters } : filters[0];
  return { filter, columns, span: reader.spanFrom(first) };
}

function parseGroupBy(reader: TokenReader): SelectedColumn[] {
  const groups = inParentheses(reader, () => reader.separated(',', () => parseColumn(reader)));
  const aggregates = reader.accept(',') ? parseAggregates(reader) : [];
  return [...groups.map((column) => ({ column, groupBy: true, span: column.span })), ...aggregates];
}

function parseAggregates(reader: TokenReader): SelectedColumn[] {
  reader.expect('aggregate');
  return inParentheses(reader, () => reader.separated(',', () => parseAggregate(reader)));
}

function parseAggregate(reader: TokenReader): SelectedColumn {
  const first = reader.peek();
  const column = parseColumn(reader);
  let aggregate: Aggregate = 'count';
  if (column.name !== ROW_COUNT || column.path.length) {
    reader.expect('with');
    aggregate = AGGREGATION_METHODS.get(reader.peek().text) ?? reader.fail('Unrecognized aggregation method');
    reader.next();
  }
  reader.expect('as');
  const alias = reader.name().text;
  const distinct = aggregate === 'countcolumn' || undefined;
  return { column, aggregate, distinct, alias, span: reader.spanFrom(first) };
}

function inParentheses<T>(reader: TokenReader, parse: () => T): T {
  reader.expect('(');
  const result = parse();
  reader.expect(')');
  return result;
}
