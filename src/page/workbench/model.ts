import { signal, type Signal } from '@preact/signals';
import { messages } from '../../messages';
import { formatQuery, MAX_FILE_BYTES, readQueryFile, say, type ParameterValues } from '../../query';
import { describeError } from '../../web-api/errors';
import { createMetadataSource, type SchemaSource } from '../../web-api/metadata';
import { loadNumberFormat, browserNumberFormat, type NumberFormat } from '../../web-api/number-format';
import type { QueryOrg } from '../../web-api/query-org';
import type { NamedRecord } from '../../web-api/records';
import type { Tone } from '../common/Notice';
import type { Session } from '../environment';
import { ConversionModel } from './convert/model';
import { EditorModel } from './editor/model';
import { PanelModel } from './panel/model';
import { ExportModel } from './results/export-model';
import { ResultsModel } from './results/model';
import { TablesModel } from './tables/model';

interface Message {
  readonly tone: Tone;
  readonly text: string;
  readonly details?: readonly string[];
}

/** Joins the workbench's parts, and holds the commands that concern more than one. */
export class WorkbenchModel {
  readonly org: QueryOrg & { readonly metadata: SchemaSource };
  readonly editor: EditorModel;
  readonly results: ResultsModel;
  readonly exports: ExportModel;
  readonly conversion: ConversionModel;
  readonly panel: PanelModel;
  readonly tables: TablesModel;
  /** The records that values point to, by id. Undefined for one that was not found. */
  readonly records = new Map<string, NamedRecord | undefined>();
  /** The outcome of the last command that has no place of its own to show it. */
  readonly message = signal<Message | undefined>(undefined);
  private userFormat?: Signal<NumberFormat>;
  private awaited?: Promise<unknown>;

  constructor(readonly session: Session) {
    const { connection, clock } = session;
    this.org = { ...connection, metadata: createMetadataSource(connection, clock) };
    this.editor = new EditorModel(session, this.org.metadata);
    this.results = new ResultsModel(this.org);
    this.exports = new ExportModel(this.org);
    this.conversion = new ConversionModel(this.editor, connection, this.org);
    this.panel = new PanelModel(this.editor, this.org.metadata, (text) => this.open(text));
    this.tables = new TablesModel(connection.client, this.panel);
  }

  /** The user's, which the first call asks for. Until it comes, and where the org refuses it, the browser's. */
  numberFormat(): NumberFormat {
    if (!this.userFormat) {
      const format = (this.userFormat = signal(browserNumberFormat()));
      void loadNumberFormat(this.org).then((loaded) => (format.value = loaded ?? format.value));
    }
    return this.userFormat.value;
  }

  get isBusy(): boolean {
    const tasks = [
      this.results.running,
      this.results.loading,
      this.exports.writing,
      this.conversion.task,
      this.tables.opening,
    ];
    return tasks.some((task) => task.isRunning);
  }

  open(text: string, step?: string, parameters?: ParameterValues): void {
    this.message.value = undefined;
    this.editor.open(text, step, parameters);
  }

  /** Holds Run back while a search may still put a value into the query. */
  runAfter(search: Promise<unknown>): void {
    const settled = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve));
    const awaited = (this.awaited = search.then(settled, settled).then(() => {
      if (this.awaited === awaited) this.awaited = undefined;
    }));
  }

  run(): void {
    void this.awaited?.then(() => this.run());
    if (this.editor.isEmpty.value || this.awaited) return;
    const text = this.editor.text.value;
    this.message.value = undefined;
    this.exports.outcome.value = undefined;
    this.editor.remember();
    this.results.run(this.editor.fill(), text);
  }

  stop(): void {
    this.results.running.stop();
    this.results.loading.stop();
    this.exports.stop();
    this.conversion.task.stop();
    this.tables.opening.stop();
  }

  async format(): Promise<void> {
    const given = this.editor.query.value;
    const document = given.needsTables ? await given.withEntitySet(this.org.metadata) : given;
    const { text, reading, unread } = document;
    if (text !== this.editor.text.value) return;
    const [fault] = [...unread, ...reading.faults];
    const formatted = formatQuery(document);
    if (formatted !== text) this.editor.rewrite(formatted);
    this.message.value =
      formatted === text && fault ? { tone: 'warning', text: messages.workbench.notFormatted(say(fault)) } : undefined;
  }

  async openFile(file: File): Promise<void> {
    try {
      // One byte past the limit shows that a file is too large, without reading it all.
      const read = readQueryFile(new Uint8Array(await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer()));
      if (read.ok) this.open(read.text);
      else this.refuseFile(file, read.message);
    } catch (error) {
      this.refuseFile(file, describeError(error));
    }
  }

  private refuseFile({ name }: File, reason: string): void {
    this.message.value = { tone: 'error', text: messages.workbench.fileNotOpened(name, reason) };
  }
}
