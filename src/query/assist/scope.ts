/** What checks and completion are given. */
import type { QueryDocument } from '../document';
import type { Language, Reading } from '../language';
import { withChanges, type Change } from '../model/changes';
import type { ColumnMetadata, MetadataSource, TableMetadata } from '../model/metadata';
import { fix, type Fix, type Problem, type Wording } from '../model/problem';
import type { Comparison, Condition, Expand, Filter, LinkEntity, Literal, QueryNode } from '../model/tree';

/** A column with the table that it belongs to. */
export interface TableColumn {
  readonly table: TableMetadata;
  readonly column: ColumnMetadata;
}

/** A value, with what it is compared to. The key of a path is in no test. */
export interface ValueUse {
  readonly value: Literal;
  readonly target?: TableColumn;
  readonly test?: Comparison | Condition;
}

export interface Lookup {
  readonly language: Language;
  readonly metadata: MetadataSource;
}

export interface Scope extends Lookup {
  readonly reading: Reading;
  readonly report: (problem: Problem) => void;
  /** What has been checked so far: tests and joins for the service's limits, and values for the parameters. */
  readonly seen: {
    readonly conditions: Filter[];
    readonly joins: (Expand | LinkEntity)[];
    readonly values: ValueUse[];
  };
  /** Undefined where it is not known. Then no name is doubted. */
  readonly table?: TableMetadata;
  /** The logical names of the tables that a link's alias or a lambda's variable stands for. */
  readonly named: ReadonlyMap<string, string | undefined>;
  /** The names that `$apply` gives. */
  readonly aliases?: readonly (string | undefined)[];
  /** The column at hand is returned, and not tested. */
  readonly isSelected?: boolean;
  /** The column that the values at hand are compared with. */
  readonly target?: TableColumn;
}

/** For checks and completion, what the org refuses is simply not known. */
export function lookupIn(language: Language, source: MetadataSource): Lookup {
  const metadata: MetadataSource = {
    apiVersion: source.apiVersion,
    now: () => source.now(),
    tables: () => source.tables().catch(() => []),
    table: async (name) => (name ? source.table(name).catch(() => undefined) : undefined),
    options: (table, column) => source.options(table, column).catch(() => []),
  };
  return { language, metadata };
}

/** For a walk over a whole query. */
export function scopeOf({ language, reading }: QueryDocument, source: MetadataSource, report: Scope['report']): Scope {
  return {
    ...lookupIn(language, source),
    reading,
    report,
    named: new Map(),
    seen: { conditions: [], joins: [], values: [] },
  };
}

/** A fix that is a change of the query tree, and so suits any language. None where the language cannot make it. */
export function fixBy({ language, reading }: Scope, label: Wording, step: Change): Fix | undefined {
  // Beside a fault the tree lacks what could not be read, and a change of the tree would drop that from the text.
  const edits = reading.faults.length ? undefined : language.edit(reading, withChanges(reading.query, [step]));
  return edits && fix(label, ...edits);
}

export function replacing<T extends QueryNode>(node: T, differences: Partial<T>): Change {
  return { node, by: { ...node, ...differences } };
}
