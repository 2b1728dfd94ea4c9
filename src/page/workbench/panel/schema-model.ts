import { computed, signal } from '@preact/signals';
import { messages } from '../../../messages';
import type { Schema, TableMetadata, TableSummary } from '../../../query';
import { describeError } from '../../../web-api/errors';
import type { SchemaSource } from '../../../web-api/metadata';
import type { Loaded } from '../use-loaded';

/** The metadata that has come so far. Reading a part starts its loading, and whoever read it is drawn again after. */
export class SchemaModel {
  readonly schema = computed((): Schema | undefined => {
    const { value: tables } = this.tables();
    return tables && { apiVersion: this.source.apiVersion, tables, table: (name) => this.table(name).value };
  });

  private readonly loaded = signal<ReadonlyMap<string, Loaded<TableMetadata>>>(new Map());
  private readonly listed = signal<Loaded<readonly TableSummary[]>>({});
  /** The empty name stands for the list of tables. */
  private readonly asked = new Set<string>();

  constructor(private readonly source: SchemaSource) {}

  /** By display name. */
  tables(): Loaded<readonly TableSummary[]> {
    const load = async (): Promise<TableSummary[]> => {
      const { compare } = new Intl.Collator();
      return [...(await this.source.tables())].sort((a, b) => compare(a.displayName, b.displayName));
    };
    this.ask('', load, (outcome) => (this.listed.value = outcome));
    return this.listed.value;
  }

  table(name: string): Loaded<TableMetadata> {
    const load = async (): Promise<TableMetadata> => {
      const table = await this.source.table(name);
      if (!table) throw new Error(messages.webApi.noSuchTable(name));
      return table;
    };
    this.ask(name, load, (outcome) => (this.loaded.value = new Map(this.loaded.value).set(name, outcome)));
    return this.loaded.value.get(name) ?? {};
  }

  /** Forgets the failures, so that those parts are asked for again. */
  retry(): void {
    this.source.forgetFailures();
    const failed = [...this.loaded.value].filter(([, { error }]) => error !== undefined).map(([name]) => name);
    for (const name of this.listed.value.value ? failed : ['']) this.asked.delete(name);
    this.loaded.value = new Map([...this.loaded.value].filter(([name]) => !failed.includes(name)));
    if (!this.listed.value.value) this.listed.value = {};
  }

  private ask<T>(name: string, load: () => Promise<T>, settle: (outcome: Loaded<T>) => unknown): void {
    if (this.asked.has(name)) return;
    this.asked.add(name);
    load().then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error: describeError(error) }),
    );
  }
}
