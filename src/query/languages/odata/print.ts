/** The tree as OData. Values are escaped here; `encodeUrl` encodes them. */
import { odataFunctionName, OPERATORS, valueParameters } from '../../model/operators';
import { isList } from '../../model/tree';
import type {
  Aggregate,
  Apply,
  Column,
  Condition,
  Expand,
  Filter,
  Literal,
  ODataQuery,
  ODataSelection,
  Operand,
  Order,
  Parameter,
  Segment,
  SelectedColumn,
} from '../../model/tree';
import type { RequestUrl, UrlParameter } from '../../model/url';

/** OData's aggregation methods, and what the tree calls them. */
export const AGGREGATION_METHODS: ReadonlyMap<string, Aggregate> = new Map([
  ['sum', 'sum'],
  ['average', 'avg'],
  ['min', 'min'],
  ['max', 'max'],
  ['countdistinct', 'countcolumn'],
]);

export function printOData(query: ODataQuery): RequestUrl {
  return {
    path: query.path.map(printSegment).join('/'),
    parameters: [
      ...option('$apply', query.apply && printApply(query.apply)),
      ...selectionOptions(query),
      ...option('$count', query.count ? 'true' : undefined),
      ...Object.entries(query.parameters).map(([name, value]) => ({ name, value })),
    ],
  };
}

export function quote(text: string): string {
  return `'${text.replace(/'/g, "''")}'`;
}

/** Gives the text of any part of a filter that already has one. */
type AsWritten = (part: Filter) => string | undefined;

export function printFilter(filter: Filter, asWritten?: AsWritten): string {
  const print = (part: Filter): string => printFilter(part, asWritten);
  const written = asWritten?.(filter);
  if (written !== undefined) return written;
  switch (filter.kind) {
    case 'group':
      return filter.filters.map((each) => printTerm(each, asWritten)).join(` ${filter.type} `);
    case 'not': {
      const inner = print(filter.filter);
      return filter.filter.kind === 'group' || filter.filter.kind === 'comparison' ? `not (${inner})` : `not ${inner}`;
    }
    case 'comparison':
      return `${printOperand(filter.left)} ${filter.operator} ${printOperand(filter.right)}`;
    case 'condition':
      return printCondition(filter);
    case 'lambda': {
      const body = filter.filter ? `${filter.variable ?? ''}:${print(filter.filter)}` : '';
      return `${printColumn(filter.collection)}/${filter.quantifier}(${body})`;
    }
    case 'operand':
      return printOperand(filter.operand);
    case 'link':
    case 'verbatim':
      throw new TypeError(`OData cannot spell a '${filter.kind}' filter. Convert the query first.`);
  }
}

/** A filter as one item of a group. */
export function printTerm(filter: Filter, asWritten?: AsWritten): string {
  const text = printFilter(filter, asWritten);
  return filter.kind === 'group' ? `(${text})` : text;
}

export function printOrder({ column, descending }: Order): string {
  return printColumn(column) + (descending ? ' desc' : '');
}

export function printColumn({ path, name }: Column): string {
  return [...path, name].join('/');
}

function printOperand(operand: Operand): string {
  return operand.kind === 'column' ? printColumn(operand) : printLiteral(operand);
}

function printLiteral({ type, text, enumType = '' }: Literal): string {
  return type === 'string' || type === 'untyped' || type === 'enum' ? enumType + quote(text) : text;
}

function printParameters(parameters: readonly Parameter[]): string {
  const printItem = (item: Literal): string =>
    item.type === 'string' ? JSON.stringify(item.text) : printLiteral(item);
  const printed = parameters.map(({ name, value }) => {
    const text = isList(value) ? `[${value.map(printItem).join(',')}]` : printLiteral(value);
    return name === undefined ? text : `${name}=${text}`;
  });
  return `(${printed.join(',')})`;
}

function printCondition({ operator, column, values }: Condition): string {
  const name = odataFunctionName(operator);
  if (!name) throw new TypeError(`OData cannot spell the operator ${operator}. Convert the query first.`);
  const definition = OPERATORS[operator];
  if (definition.stringFunction) return `${name}(${[column, ...values].map(printOperand).join(',')})`;
  const parameters: Parameter[] = [
    { name: 'PropertyName', value: { kind: 'literal', type: 'string', text: column.name } },
    ...valueParameters(definition.values).map((parameter, index) => ({
      name: parameter,
      value: parameter === 'PropertyValues' ? values : (values[index] ?? []),
    })),
  ];
  return printColumn({ ...column, name }) + printParameters(parameters);
}

function printSegment({ name, parameters }: Segment): string {
  return parameters ? name + printParameters(parameters) : name;
}

function option(name: string, value: string | undefined): UrlParameter[] {
  return value ? [{ name, value }] : [];
}

function selectionOptions({ columns, allColumns, filter, orders, top, expands }: ODataSelection): UrlParameter[] {
  const selected = [...(allColumns ? ['*'] : []), ...columns.map(({ column }) => printColumn(column))];
  return [
    ...option('$select', selected.join(',')),
    ...option('$filter', filter && printFilter(filter)),
    ...option('$orderby', orders.map(printOrder).join(',')),
    ...option('$expand', expands.map(printExpand).join(',')),
    ...option('$top', top?.toString()),
  ];
}

export function printExpand(expand: Expand): string {
  const options = selectionOptions(expand).map(({ name, value }) => `${name}=${value}`);
  return expand.navigation + (expand.ref ? '/$ref' : '') + (options.length ? `(${options.join(';')})` : '');
}

function printApply({ filter, columns }: Apply): string {
  return [filter && `filter(${printFilter(filter)})`, printGrouping(columns)].filter(Boolean).join('/');
}

/** The `groupby` or `aggregate` step of `$apply`. */
export function printGrouping(columns: Apply['columns']): string {
  const groups = columns.filter(({ groupBy }) => groupBy).map(({ column }) => printColumn(column));
  const aggregates = columns.filter(({ aggregate }) => aggregate).map(printAggregate);
  const aggregate = aggregates.length ? [`aggregate(${aggregates.join(',')})`] : [];
  return groups.length ? `groupby(${[`(${groups.join(',')})`, ...aggregate].join(',')})` : aggregate.join('');
}

export function printAggregate({ column, aggregate, alias = '' }: SelectedColumn): string {
  const method = [...AGGREGATION_METHODS].find(([, each]) => each === aggregate)?.[0];
  return method ? `${printColumn(column)} with ${method} as ${alias}` : `$count as ${alias}`;
}
