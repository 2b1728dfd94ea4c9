/** The words in which tables are declared. */
import type { ChoiceOption, ColumnType, DateTimeBehavior } from '../../query';

export interface Option extends ChoiceOption {
  /** For a status: the state that it belongs to, where that is known. The first of each state is its default. */
  readonly state?: number;
}

export type DeleteRule = 'Cascade' | 'RemoveLink' | 'Restrict';

/** One table that a lookup can point to. */
export interface Link {
  readonly target: string;
  /** The relationship's schema name. */
  readonly name: string;
  /** The single-valued navigation property, where that is not the lookup's own name. Null where there is none. */
  readonly navigation?: string | null;
  /** The target's collection-valued navigation property, where that is not `name`. Null where there is none. */
  readonly collection?: string | null;
  readonly onDelete: DeleteRule;
  readonly hierarchical?: boolean;
}

export interface Column {
  readonly logicalName: string;
  readonly schemaName: string;
  readonly displayName: string;
  readonly type: ColumnType;
  /** The org sets it, and passes over a value that a client sends. */
  readonly readOnly?: boolean;
  readonly required?: boolean;
  readonly defaultValue?: number;
  readonly maxLength?: number;
  readonly range?: readonly [min: bigint, max: bigint];
  /** Decimal places shown. */
  readonly precision?: number;
  /** Empty where they are not known. Then any whole number is taken. */
  readonly options?: readonly Option[];
  /** The global choice that holds the options. */
  readonly optionSet?: string;
  readonly behavior?: DateTimeBehavior;
  readonly showsDateOnly?: boolean;
  readonly targets?: readonly string[];
  readonly links?: readonly Link[];
  /** It is not stored: it shows the name, or the table, of another column's value. */
  readonly shadows?: { readonly column: Column; readonly part: 'name' | 'type' };
  /** FetchXML knows it, and OData does not. */
  readonly fetchXmlOnly?: boolean;
  /** It is stored, but belongs to this other column, as an image's URL does. */
  readonly attributeOf?: string;
  /** Metadata lists it as not valid for read, and it is not among "all columns". */
  readonly hidden?: boolean;
}

/** A column that shows the name, or the table, of another's value. */
export interface Shadow {
  readonly schemaName: string;
  readonly of: string;
  readonly part: 'name' | 'type';
}

/** One of the two tables of an N:N relationship. */
export interface Side {
  readonly table: string;
  /** The intersect table's column that holds this table's key. */
  readonly column: string;
  /** This table's collection of the other's rows. */
  readonly navigation: string | null;
}

export interface TableDefinition {
  readonly schemaName: string;
  readonly entitySetName: string;
  readonly displayName: string;
  readonly displayCollectionName: string;
  readonly objectTypeCode: number;
  /** The first is the primary key. */
  readonly columns: readonly [Column, ...Column[]];
  readonly primaryName?: string;
  /** It stores nothing, and shows the rows of these tables. */
  readonly viewOf?: readonly string[];
  readonly readOnly?: boolean;
  /** Besides the name that every lookup and choice has. */
  readonly shadows?: readonly Shadow[];
  /** Its alternate keys. Metadata lists them, but they find no row and keep no value unique. */
  readonly keys?: readonly {
    readonly logicalName: string;
    readonly displayName: string;
    readonly columns: readonly string[];
  }[];
  /** For an intersect table: its N:N relationship. */
  readonly intersects?: { readonly name: string; readonly sides: readonly [Side, Side] };
}

type Extra = Partial<Column>;

export const READ_ONLY: Extra = { readOnly: true };
export const REQUIRED: Extra = { required: true };

export function column(type: ColumnType, schemaName: string, displayName: string, extra?: Extra): Column {
  return { type, logicalName: schemaName.toLowerCase(), schemaName, displayName, ...extra };
}

const ofType =
  (type: ColumnType, defaults?: Extra) =>
  (name: string, label: string, extra?: Extra): Column =>
    column(type, name, label, { ...defaults, ...extra });

const upTo = (max: bigint): Column['range'] => [-max, max];

export const guid = ofType('Uniqueidentifier');
export const entityName = ofType('EntityName');
export const memo = ofType('Memo', { maxLength: 2000 });
export const integer = ofType('Integer', { range: [-(2n ** 31n), 2n ** 31n - 1n] });
export const bigInt = ofType('BigInt', { range: [-(2n ** 63n), 2n ** 63n - 1n] });
/** Ten decimal places leave this much of SQLite's 64 bits. */
export const decimal = ofType('Decimal', { precision: 10, range: upTo(900_000_000n) });
export const double = ofType('Double', { precision: 5, range: upTo(100_000_000_000n) });
export const amount = ofType('Money', { precision: 2, range: upTo(922_337_203_685_477n) });
export const dateTime = ofType('DateTime', { behavior: 'UserLocal' });
export const dateOnly = ofType('DateTime', { behavior: 'DateOnly', showsDateOnly: true });

export const partyList = ofType('PartyList', { fetchXmlOnly: true });
export const managedProperty = ofType('ManagedProperty', { defaultValue: 1 });

export function text(name: string, label: string, maxLength = 100, extra?: Extra): Column {
  return column('String', name, label, { maxLength, ...extra });
}

/** An amount, and the same in the org's base currency. */
export function money(name: string, label: string): Column[] {
  return [amount(name, label), amount(`${name}_Base`, `${label} (Base)`, READ_ONLY)];
}

/** An image, and the three columns that come with it. */
export function image(name: string, label: string): Column[] {
  const id = guid(`${name}Id`, '', READ_ONLY);
  const ofId = { attributeOf: id.logicalName };
  return [
    column('Image', name, label, ofId),
    id,
    bigInt(`${name}_Timestamp`, '', { ...READ_ONLY, ...ofId }),
    text(`${name}_URL`, '', 200, { ...READ_ONLY, ...ofId }),
  ];
}

/** A file's id, and its name. */
export function file(name: string, label: string): Column[] {
  const id = column('File', name, label, READ_ONLY);
  return [id, text(`${name}_Name`, '', 200, { ...READ_ONLY, attributeOf: id.logicalName })];
}

export function yesNo(name: string, label: string, labels = ['No', 'Yes'], extra?: Extra): Column {
  return column('Boolean', name, label, { options: numbered(labels, 0), defaultValue: 0, ...extra });
}

/** The options count from 1. */
export function choice(name: string, label: string, labels: readonly string[], extra?: Extra): Column {
  return column('Picklist', name, label, { options: numbered(labels, 1), ...extra });
}

export function numbered(labels: readonly string[], first: number): Option[] {
  return labels.map((label, index) => ({ value: first + index, label }));
}

export function stateAndStatus(states: readonly string[], statuses: readonly Option[]): Column[] {
  const options = numbered(states, 0).map((option) => ({ ...option, invariantName: option.label }));
  return [
    column('State', 'StateCode', 'Status', { options, defaultValue: 0 }),
    column('Status', 'StatusCode', 'Status Reason', { options: statuses }),
  ];
}

export function lookup(name: string, label: string, links: readonly Link[], extra?: Extra): Column {
  return column('Lookup', name, label, { links, targets: links.map(({ target }) => target), ...extra });
}

export function link(target: string, name: string, onDelete: DeleteRule, extra?: Partial<Link>): Link {
  return { target, name, onDelete, ...extra };
}
