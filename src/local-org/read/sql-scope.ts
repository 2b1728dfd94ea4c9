/** The tables and conditions of a `?sql=` statement, with SQL's meaning: an empty column passes only `IS NULL`. */
import {
  conjunctsIn,
  MIRRORED,
  partsOf,
  type ComparisonOperator,
  type Expression,
  type SqlReading,
  type TableReference,
} from '../../query';
import type { Call } from '../context';
import { CODES, invalidArgument, refuse } from '../errors';
import type { Table } from '../schema/schema';
import { allOf, anyOf, listOf, raw, sql, type Sql } from '../store/sql';
import { areComparable, compare, condition } from './conditions';
import { attributeOf, entityOf } from './fetchxml-names';
import { fieldOf, type Field, type Source } from './field';
import { From, Planner } from './from';
import { constantOf, operandOf } from './sql-constants';
import { unsupported } from './sql-subset';

export class SqlScope {
  readonly from: From;
  readonly sources = new Map<TableReference | undefined, Source>();

  constructor(
    private readonly call: Call,
    readonly reading: SqlReading,
    table: Table,
  ) {
    const { tables, where } = reading.statement;
    const [first, ...joined] = tables;
    const named = entityOf(call.schema, first?.name.text ?? '');
    if (named !== table)
      refuse(`The table in FROM, '${named.logicalName}', does not belong to '${table.entitySetName}'.`, CODES.odata);
    this.from = new From(new Planner(call), table);
    this.sources.set(first, this.from.root);
    for (const reference of joined) this.join(reference);
    this.from.where(where && this.filter(where));
  }

  /** `place` names the clause for a refusal, should the expression be no plain column. */
  field(expression: Expression, place: string): Field {
    const source = this.sourceOf(expression);
    if (expression.kind === 'column' && source)
      return fieldOf(this.call.schema, source, attributeOf(source.table, expression.name.text));
    const isCall = expression.kind === 'call';
    return unsupported(this.reading, `${isCall ? 'a function' : 'anything but a column'} in ${place}`, expression);
  }

  private sourceOf(expression: Expression): Source | undefined {
    return this.sources.get(this.reading.names.tableOf(expression));
  }

  private join(reference: TableReference): void {
    const { planner } = this.from;
    planner.countLink();
    const source = planner.source(entityOf(this.call.schema, reference.name.text));
    this.sources.set(reference, source);
    const conjuncts = conjunctsIn(reference.on);
    const equalities = conjuncts.map((each) => this.equality(each, source));
    // The reader has refused a join with no equality. A second is one column against another.
    const first = equalities.findIndex(Boolean);
    const on = conjuncts.map((each, index) => (index === first && equalities[index]) || this.filter(each));
    const stray = conjuncts
      .flatMap((each, index) => (index === first ? [] : partsOf(each)))
      .find((each) => each.kind === 'column' && this.sourceOf(each) !== source);
    if (stray) unsupported(this.reading, 'a condition in ON on any table but the joined one', stray);
    this.from.join(reference.join === 'left' ? 'LEFT JOIN' : 'JOIN', source, on);
  }

  private equality(expression: Expression, joined: Source): Sql | undefined {
    if (expression.kind !== 'comparison' || expression.operator !== 'eq') return undefined;
    const fields = [expression.left, expression.right].flatMap((each) =>
      each.kind === 'column' ? this.field(each, 'ON') : [],
    );
    const own = fields.find(({ source }) => source === joined);
    const other = fields.find(({ source }) => source !== joined);
    if (!own || !other) return undefined;
    if (!areComparable(own.column, other.column)) {
      const names = `'${own.column.logicalName}' and '${other.column.logicalName}'`;
      invalidArgument(`${names} cannot be joined, since their types differ.`);
    }
    this.from.planner.seek(own);
    return sql`${own.key} = ${other.key}`;
  }

  private filter(expression: Expression): Sql {
    if (expression.kind === 'and' || expression.kind === 'or')
      return (expression.kind === 'and' ? allOf : anyOf)(expression.operands.map((each) => this.filter(each)));
    this.from.planner.countCondition();
    if (expression.kind !== 'not') return this.test(expression);
    const { operand, span } = expression;
    // A NOT inside a test, as in `IS NOT NULL`, starts where its test does.
    if (span.from !== operand.span.from || operand.kind === 'between')
      unsupported(this.reading, 'NOT, except in NOT LIKE, NOT IN and IS NOT NULL', expression);
    return sql`NOT (${this.test(operand)})`;
  }

  /** Unknown for an empty column, so that its opposite fails too. */
  private test(test: Expression): Sql {
    const { call, reading } = this;
    const subject = (column: Expression): Field => this.field(column, 'a condition');
    switch (test.kind) {
      case 'comparison': {
        const { left, operator, right } = test;
        if (!partsOf(test).some(({ kind }) => kind === 'column'))
          unsupported(reading, 'a comparison of two constants', test);
        return partsOf(left).some(({ kind }) => kind === 'column')
          ? this.comparison(subject(left), operator, right)
          : this.comparison(subject(right), MIRRORED[operator], left);
      }
      case 'between':
        return allOf(test.values.map((each, index) => this.comparison(subject(test.left), index ? 'le' : 'ge', each)));
      case 'in': {
        const { column, key } = subject(test.left);
        const operands = test.values.map((each) => operandOf(call, reading, column, each));
        const values = operands.flatMap((each) => (each?.inexact ? [] : [each?.value ?? null]));
        return values.length ? sql`${key} IN ${listOf(values)}` : sql`${key} <> ${key}`;
      }
      case 'like': {
        if (test.escape) unsupported(reading, 'ESCAPE', test);
        const [field, pattern] = [subject(test.left), constantOf(call, reading, test.pattern)];
        return pattern === null ? raw('NULL') : condition(this.from.planner, field, 'like', [pattern]);
      }
      case 'isNull':
        return sql`${subject(test.left).key} IS NULL`;
      default:
        return unsupported(reading, 'a condition that compares nothing', test);
    }
  }

  private comparison({ column, key }: Field, operator: ComparisonOperator, constant: Expression): Sql {
    const operand = operandOf(this.call, this.reading, column, constant);
    return operand ? sql`(${key} IS NOT NULL AND ${compare(key, operator, operand)})` : raw('NULL');
  }
}
