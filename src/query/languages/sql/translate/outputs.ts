/** The columns of the result, and their headings. */
import { messages } from '../../../../messages';
import type { Finishing, OutputField, RowField } from '../../../model/finishing';
import { asWritten } from '../../../model/placeholders';
import { referenceName, type Item, type TableReference } from '../statement';
import type { Context } from './context';

export interface Output {
  readonly field: RowField;
  readonly name: string;
  readonly isNamed?: boolean;
  /** The table of a plain column. */
  readonly reference?: TableReference;
}

/** What a `SELECT`'s columns and order ask of the org, and leave to the page. */
export interface Shaping extends Pick<Finishing, 'groups' | 'having' | 'distinct' | 'orders' | 'resumesBy'> {
  readonly outputs: readonly Output[];
  readonly isDistinctInOrg?: boolean;
  readonly useRawOrderBy?: boolean;
}

/** An alias, a column's name as it is written, or else the whole item. */
export function headingOf(context: Context, { value, alias }: Item): Omit<Output, 'field'> {
  if (alias?.text) return { name: alias.text, isNamed: true };
  if (value.kind !== 'column') return { name: asWritten(context.wordsAt(value.span)) };
  return { name: context.wordsAt(value.name).replace(/^["[]|["\]]$/g, ''), reference: context.names.tableOf(value) };
}

/** SQL lets two columns have one name, which a file cannot. They get their tables' names, or else numbers. */
export function withHeadings(context: Context, outputs: readonly Output[]): OutputField[] {
  const counts = new Map<string, number>();
  for (const { name } of outputs) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  const taken = new Set(
    outputs.flatMap(({ name }) => (counts.get(name.toLowerCase()) === 1 ? name.toLowerCase() : [])),
  );
  const qualifies = context.reading.statement.tables.length > 1;
  return outputs.map(({ field, name, isNamed = false, reference }) => {
    if (counts.get(name.toLowerCase()) === 1) return { ...field, name, isNamed };
    const wanted = qualifies && reference ? `${referenceName(reference)}.${name}` : name;
    let heading = wanted;
    for (let number = 2; taken.has(heading.toLowerCase()); number++) heading = messages.common.numbered(wanted, number);
    taken.add(heading.toLowerCase());
    context.notes.add(messages.sql.sameNames);
    return { ...field, name: heading, isNamed };
  });
}
