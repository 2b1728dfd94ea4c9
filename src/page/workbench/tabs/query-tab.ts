import { computed, signal, type Signal } from '@preact/signals';
import { messages } from '../../../messages';
import { formatQuery, say, type Query } from '../../../query';
import { AS_QUERIED, type Arrangement } from '../../../results/arrangement';
import { isGrouped } from '../../../results/chart/chart';
import { arrangementOf } from '../../../results/view-columns';
import type { Connection } from '../../../web-api/connect';
import type { QueryOrg } from '../../../web-api/query-org';
import type { OpenedView } from '../../../web-api/views';
import type { Tone } from '../../common/Notice';
import { ConversionModel } from '../convert/model';
import { EditorModel } from '../editor/model';
import { GridModel } from '../grid/model';
import { CountModel } from '../results/count-model';
import { ExportModel } from '../results/export-model';
import { ResultsModel } from '../results/model';
import type { Settings } from '../settings';
import type { TabContent, TableArrangement } from '../storage/tab-content';

export interface Message {
  readonly tone: Tone;
  readonly text: string;
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; readonly run: () => void };
}

const RESULT_VIEWS = ['table', 'chart', 'json', 'http'] as const;

export type ResultView = (typeof RESULT_VIEWS)[number];

export interface TabContext {
  readonly org: QueryOrg & Connection;
  readonly settings: Settings;
  /** `isMinor` marks a change that is not worth a copy of another browser tab's query. */
  readonly store: (tab: QueryTab, isMinor?: boolean) => void;
}

/** One query, with its parameters, its result and all that is under way for it. */
export class QueryTab {
  readonly editor: EditorModel;
  readonly results: ResultsModel;
  readonly count: CountModel;
  readonly grid: GridModel;
  readonly exports: ExportModel;
  readonly conversion: ConversionModel;
  readonly resultView = signal<ResultView>('table');
  readonly resultViews = computed(() =>
    RESULT_VIEWS.filter((view) => view !== 'chart' || isGrouped(this.grid.allColumns.value)),
  );
  /** The one that the user chose, if this result has it. */
  readonly shownView = computed(() => this.resultViews.value.find((view) => view === this.resultView.value) ?? 'table');
  /** The outcome of the last command that has no place of its own to show it. */
  readonly message = signal<Message | undefined>(undefined);
  /** Which aggregate the chart shows. */
  readonly measure = signal<string | undefined>(undefined);
  /** Its view is being updated, which Stop cannot end. */
  readonly isSaving = signal(false);
  readonly name: Signal<string | undefined>;
  readonly view: Signal<OpenedView | undefined>;
  readonly title = computed(
    () => this.name.value ?? (tableOf(this.editor.settled.value.reading.query) || messages.queries.untitled),
  );
  /** The user named it before it had a query, so the first query that is opened in it keeps the name. */
  private nameIsReserved = false;
  private readonly arrangement: Signal<TableArrangement | undefined>;

  constructor(
    /** Lasts as long as the page, which the id in storage does not. */
    readonly key: string,
    content: TabContent,
    private readonly context: TabContext,
  ) {
    const { org, settings } = context;
    this.name = signal(content.name);
    this.view = signal(content.view);
    this.arrangement = signal(content.arrangement);
    this.editor = new EditorModel(content, org.clientUrl, org.metadata, () => context.store(this));
    this.results = new ResultsModel(org);
    this.count = new CountModel(org, this.editor);
    this.exports = new ExportModel(org, settings);
    this.conversion = new ConversionModel(this.editor, org);
    const table = computed(() => {
      const shape = this.results.result.value?.shape;
      return shape?.table?.logicalName ?? tableOf(shape?.query);
    });
    const arrangement = computed(() => this.arrangementFor(table.value));
    this.grid = new GridModel(this.results.result, settings, arrangement, (changed) => {
      this.arrangement.value = { ...changed, table: table.value };
      context.store(this, true);
    });
  }

  get content(): TabContent {
    const { text, values } = this.editor;
    const [name, view, arrangement] = [this.name.value, this.view.value, this.arrangement.value];
    return { name, text: text.value, parameters: values.value, view, arrangement };
  }

  get isBusy(): boolean {
    const { results, count, exports, conversion } = this;
    const tasks = [results.running, results.loading, count.counting, exports.writing, conversion.task];
    return tasks.some((task) => task.isRunning);
  }

  /** Another query takes this one's place. */
  replace(content: TabContent): void {
    this.message.value = undefined;
    if (!this.nameIsReserved) this.name.value = content.name;
    this.nameIsReserved = false;
    this.view.value = content.view;
    this.arrangement.value = content.arrangement;
    this.editor.replace(content);
  }

  rename(name: string | undefined): void {
    this.name.value = name;
    this.nameIsReserved = this.editor.isEmpty.value;
    this.context.store(this);
  }

  /** Ties the tab to a view, or to none. The grid stays as it is. */
  follow(view: OpenedView | undefined): void {
    const table = (view ?? this.view.value)?.table;
    if (table) {
      const arrangement = this.arrangementFor(table);
      const { order, hidden: unlisted } = view ? arrangementOf(view) : arrangement;
      // A column that has left the view is shown if it comes back.
      const hidden = arrangement.hidden.filter((name) => order.includes(name) || unlisted.includes(name));
      this.arrangement.value = { ...arrangement, hidden, table };
    }
    this.view.value = view;
    this.context.store(this);
  }

  arrangementFor(table: string): Arrangement {
    const [own, view] = [this.arrangement.value, this.view.value];
    if (own?.table === table) return own;
    return view?.table === table ? arrangementOf(view) : AS_QUERIED;
  }

  run(): void {
    this.message.value = undefined;
    this.exports.outcome.value = undefined;
    this.count.forget();
    this.grid.reset();
    this.results.run(this.editor.fill(), this.editor.text.value);
  }

  stop(): void {
    this.results.running.stop();
    this.results.loading.stop();
    this.count.counting.stop();
    this.exports.stop();
    this.conversion.task.stop();
  }

  /** Stops its work, and lets go of its rows. */
  empty(): void {
    this.stop();
    this.grid.reset();
    this.results.result.value = undefined;
    this.results.failure.value = undefined;
    this.exports.outcome.value = undefined;
    // A computed signal holds its last value until it is read again, and stale handlers may hold this tab.
    this.grid.rows.peek();
  }

  async format(): Promise<void> {
    const given = this.editor.query.value;
    const document = given.needsTables ? await given.withMetadata(this.context.org.metadata) : given;
    const { text, reading, unread } = document;
    if (text !== this.editor.text.value) return;
    const [fault] = [...unread, ...reading.faults];
    const formatted = formatQuery(document);
    if (formatted !== text) this.editor.rewrite(formatted);
    this.message.value =
      formatted === text && fault ? { tone: 'warning', text: messages.workbench.notFormatted(say(fault)) } : undefined;
  }
}

/** As the query spells it: a logical name, or an entity set. */
function tableOf(query: Query | undefined): string {
  return (query && ('entity' in query ? query.entity.name : query.path[0]?.name)) ?? '';
}
