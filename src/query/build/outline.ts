/**
 * The builder's view of a query: its outline. It is made anew from each text, and keeps no state. Each item carries the
 * steps that change it, and `takeStep` turns a step into edits. test/query/build/steps.test.ts walks through it.
 */
import type { QueryDocument } from '../document';
import { findColumn, findTable, ownColumns } from '../model/metadata';
import type { ColumnMetadata, NavigationProperty, TableMetadata, TableSummary } from '../model/metadata';
import type { Problem } from '../model/problem';
import { addColumn, canBeReturned, columnsOf, selecting, type ColumnItem } from './columns';
import { conditionsOf, type GroupItem } from './conditions';
import { expandedShape } from './expanded-shape';
import { linkedShape } from './linked-shape';
import { canBeTested } from './operators';
import { pieceOf, type Piece, type Showing } from './pieces';
import { relationsOf, type Relation } from './relations';
import type { Mode, Needs, RelatedSeat, Schema, Seat, Shape } from './seat';
import { sortChoices, sortsOf, type SortChoice, type SortItem } from './sorts';
import type { Step } from './step';

export type Outline =
  | QueryOutline
  | { readonly kind: 'empty' }
  | { readonly kind: 'broken'; readonly fault: Problem; readonly problemSpan: Problem['span'] }
  /** It asks for something other than the rows of a table that the org has. */
  | { readonly kind: 'noTable' };

export interface QueryOutline {
  readonly kind: 'query';
  readonly document: QueryDocument;
  readonly schema: Schema;
  readonly shape: Shape;
  readonly root: TableItem;
  readonly mode: Mode;
  readonly top?: number;
  setMode(mode: Mode): Step;
  setTop(top: number | undefined): Step;
}

export interface TableItem {
  readonly summary: TableSummary;
  /** Absent until the table's definition has been loaded. */
  readonly content?: TableContent;
}

export interface TableContent {
  readonly table: TableMetadata;
  readonly takesAllColumns: boolean;
  readonly columns: readonly (ColumnItem | Piece)[];
  readonly conditions: GroupItem;
  readonly sorts: readonly (SortItem | Piece)[];
  readonly related: readonly RelatedItem[];
  readonly pieces: readonly Piece[];
  /** What can be added. None where that kind of thing cannot be. */
  columnChoices(): ColumnMetadata[];
  conditionChoices(): ColumnMetadata[];
  sortChoices(): SortChoice[];
  relatedChoices(): Relation[];
  addColumn(column: ColumnMetadata): Step;
  /** A lookup can be given its first column. */
  addRelated(navigation: NavigationProperty, first?: { table: TableMetadata; column: ColumnMetadata }): Step;
}

export interface RelatedItem
  extends
    TableItem,
    Pick<
      RelatedSeat,
      'key' | 'kind' | 'needs' | 'becomesRequired' | 'isMentioned' | 'repeatsParent' | 'overridesParent' | 'remove'
    > {
  /** The display name of the lookup that joins the two tables. */
  readonly lookupName?: string;
  readonly needsChoices: readonly Needs[];
  setNeeds(needs: Needs): Step;
}

export function outlineOf(given: QueryDocument, schema: Schema): Outline {
  const document = given.needsTables || given.language.translator ? given.reread(given.text, schema) : given;
  const { language, reading, unread, sections } = document;
  const [fault] = [...unread, ...reading.faults];
  if (!unread.length && !sections[0].excerpt.text.trim()) return { kind: 'empty' };
  if (fault) return { kind: 'broken', fault, problemSpan: unread.length ? fault.span : document.toEditor(fault.span) };
  const shape = shapeOf(document, schema);
  if (!shape) return { kind: 'noTable' };
  const showing: Showing = { language, shape, piece: (unshown) => pieceOf(document, unshown) };
  const root = tableItem(showing, schema, shape.root);
  return {
    kind: 'query',
    document,
    schema,
    shape,
    root,
    mode: shape.mode,
    top: reading.query.top,
    setMode: (mode) => shape.setMode(mode),
    setTop: (top) => (query) => ({ ...query, top }),
  };
}

export function shapeOf({ language, reading: { query } }: QueryDocument, schema: Schema): Shape | undefined {
  if (!('entity' in query)) return expandedShape({ query, language, schema });
  return schema.tables.some(({ logicalName }) => logicalName === query.entity.name)
    ? linkedShape({ query, language, schema })
    : undefined;
}

function tableItem(showing: Showing, schema: Schema, seat: Seat): TableItem {
  const { table, logicalName } = seat;
  const summary = table ?? findTable(schema.tables, logicalName);
  if (!summary) throw new TypeError(`Only a table that the org lists has a seat, and ${logicalName} is none.`);
  if (!table) return { summary };
  const content: TableContent = {
    table,
    takesAllColumns: seat.takesAllColumns,
    columns: columnsOf(showing, seat, table),
    conditions: conditionsOf(showing, seat),
    sorts: sortsOf(showing, seat),
    related: seat.related.map((each) => ({
      ...tableItem(showing, schema, each),
      key: each.key,
      kind: each.kind,
      needs: each.needs,
      becomesRequired: each.becomesRequired,
      isMentioned: each.isMentioned,
      repeatsParent: each.repeatsParent,
      overridesParent: each.overridesParent,
      remove: each.remove,
      lookupName: lookupNameOf(table, each),
      // Below a table that rows must lack, an optional one would ask nothing.
      needsChoices: seat.isExcluded && each.needs !== 'nothing' ? ['some', 'none'] : ['some', 'nothing', 'none'],
      setNeeds: (needs) => each.setNeeds(needs),
    })),
    pieces: seat.unshown.map(showing.piece),
    columnChoices: () =>
      seat.isExcluded ? [] : ownColumns(table).filter((each) => canBeReturned(showing, seat, table, each)),
    conditionChoices: () => ownColumns(table).filter(canBeTested),
    sortChoices: () => sortChoices(showing, seat, table),
    // An owner is a user or a team, and each of those has a lookup of its own. OData cannot read the owner's name.
    relatedChoices: () => relationsOf(table, schema.tables).filter(({ target }) => target.logicalName !== 'owner'),
    addColumn: (column) => addColumn(showing, seat, table, column),
    addRelated: (navigation, first) =>
      seat.addRelated(navigation, first && selecting(showing, first.table, first.column, false)),
  };
  return { summary, content };
}

function lookupNameOf(parent: TableMetadata, { kind, lookup, table }: RelatedSeat): string | undefined {
  const owner = kind === 'manyToOne' ? parent : table;
  return lookup && ((owner && findColumn(owner, lookup)?.displayName) ?? lookup);
}

/** A table and all the related tables below it. */
export function tablesFrom(item: TableItem): TableItem[] {
  return [item, ...(item.content?.related.flatMap(tablesFrom) ?? [])];
}

/** The tables of a query that have been loaded. None where the outline is of no query. */
export function contentsOf(outline: Outline | undefined): TableContent[] {
  return outline?.kind === 'query' ? tablesFrom(outline.root).flatMap(({ content }) => content ?? []) : [];
}
