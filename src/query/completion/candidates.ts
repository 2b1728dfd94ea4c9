/** What can be offered in either language. */
import { ownColumns, type TableColumn } from '../checks/catalog';
import type { ColumnMetadata, MetadataSource, TableMetadata } from '../model/metadata';

export type CompletionKind =
  'table' | 'column' | 'navigation' | 'option' | 'keyword' | 'function' | 'value' | 'element' | 'attribute';

/** In an `insert`: where the cursor goes, and where more is to be chosen. */
export const CURSOR = '\0';

export interface Candidate {
  readonly label: string;
  readonly kind: CompletionKind;
  readonly detail?: string;
  /** The label, if absent. */
  readonly insert?: string;
  /** Another name that it is found by, such as a display name. */
  readonly alsoNamed?: string;
  readonly boost?: number;
}

/** The word at the cursor, in the text that was searched, and what could stand there. */
export interface Offer {
  readonly from: number;
  readonly to: number;
  readonly candidates: readonly Candidate[];
  /** People often break the line here, so they wait for a letter or a request. */
  readonly isOptional?: boolean;
}

/** In the order given. Each word may come with a description. */
export function words(
  kind: CompletionKind,
  list: readonly string[] | Readonly<Record<string, string>>,
  suffix = '',
): Candidate[] {
  const entries: [string, string?][] = Array.isArray(list)
    ? list.map((label: string) => [label])
    : Object.entries(list);
  return entries.map(([label, detail], index) => ({
    label,
    kind,
    detail,
    insert: label + suffix,
    boost: 1 - index / 100,
  }));
}

export async function tableCandidates(
  metadata: MetadataSource,
  name: 'logicalName' | 'entitySetName',
): Promise<Candidate[]> {
  return (await metadata.tables()).map((table) => ({
    label: table[name],
    kind: 'table',
    detail: table.displayName,
    alsoNamed: table.displayName,
  }));
}

export function columnCandidates(
  table: TableMetadata | undefined,
  nameOf: (column: ColumnMetadata) => string,
  fits: (column: ColumnMetadata) => boolean = () => true,
): Candidate[] {
  // Only FetchXML, which goes by logical names, can name a party list.
  const named = (table ? ownColumns(table) : []).filter(({ type }) => type !== 'PartyList' || nameOf === logicalNameOf);
  return named.filter(fits).map((column) => ({
    label: nameOf(column),
    kind: 'column',
    detail: `${column.displayName} · ${column.type}`,
    alsoNamed: column.displayName,
    boost: column.logicalName === table?.primaryNameAttribute ? 3 : 2,
  }));
}

export function logicalNameOf({ logicalName }: ColumnMetadata): string {
  return logicalName;
}

export async function choiceCandidates(
  target: TableColumn | undefined,
  metadata: MetadataSource,
  spell: (value: number) => string = String,
): Promise<Candidate[]> {
  const options = target ? await metadata.options(target.table.logicalName, target.column) : [];
  return options.map(({ value, label }, index) => ({
    label: spell(value),
    kind: 'value',
    detail: label,
    alsoNamed: label,
    boost: 5 - index / options.length,
  }));
}

export function without(candidates: readonly Candidate[], used: readonly (string | undefined)[]): Candidate[] {
  const labels = new Set(used);
  return candidates.filter(({ label }) => !labels.has(label));
}
