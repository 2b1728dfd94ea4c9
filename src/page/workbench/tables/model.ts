import { signal } from '@preact/signals';
import { messages } from '../../../messages';
import { contentsOf, say, startFromView, startQuery, tablesFrom } from '../../../query';
import type {
  ColumnMetadata,
  NavigationProperty,
  QueryOutline,
  Relation,
  TableContent,
  TableMetadata,
  TableSummary,
} from '../../../query';
import type { WebApiClient } from '../../../web-api/client';
import { describeError } from '../../../web-api/errors';
import { loadView, readDefaultView, type OpenedView, type View } from '../../../web-api/views';
import type { PanelModel } from '../panel/model';
import { Task, type TaskRun } from '../task';

export const SECTIONS = ['columns', 'relationships', 'keys', 'views'] as const;
export type Section = (typeof SECTIONS)[number];

/** A table that was opened, and the relationship of the table before it that led there. */
export interface Visit {
  readonly table: TableSummary;
  readonly via?: NavigationProperty;
  readonly section?: Section;
}

/** Where the user is in the table browser, and what it can do to the query. */
export class TablesModel {
  readonly search = signal('');
  /** Empty while the list of tables is shown. */
  readonly trail = signal<readonly Visit[]>([]);
  readonly opening = new Task();

  constructor(
    private readonly client: WebApiClient,
    private readonly panel: PanelModel,
    private readonly open: (view: OpenedView) => void,
  ) {}

  visit(table: TableSummary, via?: NavigationProperty): void {
    this.trail.value = [...this.trail.value, { table, via }];
  }

  showSection(section: Section): void {
    this.trail.value = this.trail.value.map((visit, index, all) =>
      index === all.length - 1 ? { ...visit, section } : visit,
    );
  }

  back(): void {
    this.trail.value = this.trail.value.slice(0, -1);
  }

  startQuery(table: TableSummary): void {
    const startPlain = (why: string): void => this.panel.start(startQuery(table), why);
    const work = async ({ signal: abort, update }: TaskRun): Promise<void> => {
      const view = await readDefaultView(this.client, table.logicalName, abort);
      const text = view && startFromView(table, view);
      update(() => (text ? this.panel.start(text) : startPlain(messages.tables.noDefaultView)));
    };
    this.opening.start(messages.common.loading, work, (error) =>
      startPlain(messages.tables.viewNotRead(describeError(error))),
    );
  }

  openView(view: View): void {
    const work = async ({ signal: abort, update }: TaskRun): Promise<void> => {
      const opened = await loadView(this.client, view, abort);
      update(() => this.open(opened));
    };
    this.opening.start(messages.views.opening(view.name), work, (error) => this.fail(describeError(error)));
  }

  /** The table's place in the query in hand: the first that can return columns. */
  placeOf({ logicalName }: TableSummary): TableContent | undefined {
    const contents = contentsOf(this.panel.outline.value);
    return contents.find((each) => each.table.logicalName === logicalName && each.columnChoices().length);
  }

  addColumn(table: TableMetadata, column: ColumnMetadata): void {
    const outline = this.panel.outline.value;
    if (outline?.kind === 'query') this.addTo(outline, table, column);
    else if (outline?.kind === 'empty') this.panel.start(startQuery(table, undefined, column.logicalName));
    else if (outline?.kind === 'broken') this.fail(`${messages.builder.broken} ${say(outline.fault)}`);
    else this.fail(messages.tables.notInQuery(table.displayName));
  }

  private addTo(outline: QueryOutline, table: TableMetadata, column: ColumnMetadata): void {
    const own = this.placeOf(table);
    if (tablesFrom(outline.root).some(({ content }) => !content)) this.fail(messages.builder.refusals.stillLoading);
    else if (!own) this.join(outline, table, column);
    else if (own.columnChoices().includes(column)) this.panel.take(outline, own.addColumn(column));
    else this.fail(messages.tables.cannotReturn(column.displayName));
  }

  /** A table that the query lacks is joined by the lookup that led to it, or else by the root's only lookup to it. */
  private join(outline: QueryOutline, table: TableMetadata, column: ColumnMetadata): void {
    const { joined, notInQuery } = messages.tables;
    const [visit, before] = [...this.trail.value].reverse();
    const led = visit?.via?.kind === 'manyToOne' && before && this.placeOf(before.table);
    const holder = led || outline.root.content;
    const leadsHere = ({ navigation, target }: Relation): boolean =>
      led ? navigation === visit.via : navigation.kind === 'manyToOne' && target.logicalName === table.logicalName;
    const [lookup, another] = holder?.relatedChoices().filter(leadsHere) ?? [];
    if (!holder || !lookup || another) this.fail(notInQuery(table.displayName));
    else
      this.panel.take(
        outline,
        holder.addRelated(lookup.navigation, { table, column }),
        joined(table.displayName, lookup.displayName),
      );
  }

  private fail(text: string): void {
    this.panel.say({ tone: 'error', text });
  }
}
