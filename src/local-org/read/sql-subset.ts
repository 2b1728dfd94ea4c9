/** Reads the statement of `?sql=`. The reader takes more than the service does, so the rest is refused here. */
import {
  expressionsOf,
  partsOf,
  readSql,
  say,
  type Expression,
  type Fault,
  type Span,
  type SqlReading,
  type TableMetadata,
} from '../../query';
import { invalidArgument } from '../errors';
import type { Schema } from '../schema/schema';

/** The reader's own words for these tell of the workbench and FetchXML. */
const CAUSES: Partial<Record<Fault['code'], string>> = {
  sqlUnsupported: 'this keyword',
  sqlLimit: 'this keyword',
  sqlWrites: 'anything but SELECT',
  sqlDeclare: 'anything but SELECT',
  sqlSecondStatement: 'a second statement',
  sqlCommaJoin: 'a CROSS JOIN',
  sqlRightJoin: 'a RIGHT JOIN',
  sqlDerivedTable: 'a subquery',
  sqlScalarSubquery: 'a subquery',
  sqlCalculated: 'a literal or an expression in the select list',
};

/** What stands nowhere in the subset. What only some clauses lack is refused where they are read. */
const KINDS: Partial<Record<Expression['kind'], string>> = {
  subquery: 'a subquery',
  parameter: 'a parameter',
  arithmetic: 'arithmetic',
};

export function readStatement(schema: Schema, text: string): SqlReading {
  const reading = readSql(text, (name) => metadataOf(schema, name));
  const { statement, faults } = reading;
  const [fault] = faults;
  if (fault) {
    const cause = CAUSES[fault.code];
    if (cause) unsupported(reading, cause, fault);
    invalidArgument(`The SQL is not valid at position ${fault.span.from}. ${say(fault)}`);
  }
  if (statement.top) unsupported(reading, 'TOP', statement.top);
  for (const clause of ['HAVING', 'OFFSET'] as const) {
    const span = statement.clauses[clause];
    if (span) unsupported(reading, clause, { span });
  }
  for (const table of statement.tables) if (table.join === 'right') unsupported(reading, 'a RIGHT JOIN', table);
  for (const part of expressionsOf(statement).flatMap((each) => partsOf(each))) {
    const cause = KINDS[part.kind];
    if (cause) unsupported(reading, cause, part);
  }
  return reading;
}

export function unsupported({ text }: SqlReading, cause: string, { span }: { readonly span: Span }): never {
  return invalidArgument(`The sql option does not support ${cause}: ${text.slice(span.from, span.to)}`);
}

/** Enough for the reader to find the table of a column that stands alone. */
function metadataOf({ tables }: Schema, name: string): TableMetadata | undefined {
  const table = tables.get(name);
  return (
    table && {
      ...table,
      primaryIdAttribute: table.key.logicalName,
      columns: [...table.attributes.values()],
      navigationProperties: [],
    }
  );
}
