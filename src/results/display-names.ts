/** What people call a result's columns. */
import { messages } from '../messages';
import type { ColumnMetadata, Summary } from '../query';
import type { ResultColumn } from './column';

/** The parts of a table's main postal address, which have labels such as "Address 1: City". */
const MAIN_ADDRESS = /^address1_(?:city|country|county|line\d|postalcode|stateorprovince)$/;

/** Such as "Company Name: City". `via` names the lookups that lead to the column's table. */
export function displayNameOf(via: readonly string[], column: ColumnMetadata): string {
  const isRelatedAddress = via.length > 0 && MAIN_ADDRESS.test(column.logicalName);
  return throughLookups(via, isRelatedAddress ? column.displayName.replace(/^.*?:\s+/, '') : column.displayName);
}

/** Such as "Annual Income (Sum)". */
export function withSummary(name: string, summary: Summary | undefined): string {
  return summary && summary !== 'group' ? messages.builder.summarized(name, messages.builder.summaries[summary]) : name;
}

export function throughLookups(via: readonly string[], name: string): string {
  return via.reduceRight((rest, lookup) => messages.builder.ofTable(lookup, rest), name);
}

/** The columns' names, or their display names. Two that a spreadsheet would take for one are told apart by their names. */
export function headingsOf(columns: readonly ResultColumn[], displayNames = false): string[] {
  if (!displayNames) return columns.map(({ name }) => name);
  const wanted = columns.map(({ name, displayName }) => displayName?.trim() || name);
  const isShared = (heading: string): boolean =>
    wanted.filter((each) => each.toLowerCase() === heading.toLowerCase()).length > 1;
  return columns.map(({ name }, index) => {
    const heading = wanted[index] ?? name;
    return heading !== name && isShared(heading) ? messages.results.distinctHeading(heading, name) : heading;
  });
}
