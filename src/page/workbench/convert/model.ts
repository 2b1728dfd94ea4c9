import { computed, signal } from '@preact/signals';
import { messages } from '../../../messages';
import { convertQuery, say, type Conversion, type Query } from '../../../query';
import { compareQueries, type Verdict } from '../../../results/compare/compare';
import type { Connection } from '../../../web-api/connect';
import { describeError } from '../../../web-api/errors';
import type { QueryOrg } from '../../../web-api/query-org';
import type { EditorModel } from '../editor/model';
import { Task, type TaskRun } from '../task';

export interface Converted {
  readonly kind: 'converted';
  readonly original: { readonly text: string; readonly query: Query };
  readonly conversion: Extract<Conversion, { ok: true }>;
  readonly verdict?: Verdict;
  readonly compareError?: string;
}

export type ConversionState =
  | Converted
  | { readonly kind: 'refused'; readonly obstacles: Extract<Conversion, { ok: false }>['obstacles'] }
  | { readonly kind: 'failed'; readonly message: string };

/** Convert, and what can follow it: Undo and Compare. */
export class ConversionModel {
  readonly task = new Task();
  private readonly last = signal<{ readonly text: string; readonly state: ConversionState } | undefined>(undefined);
  /** The last outcome, but only while the editor still holds the text that it is about. */
  readonly state = computed(() =>
    this.last.value?.text === this.editor.text.value ? this.last.value.state : undefined,
  );

  constructor(
    private readonly editor: EditorModel,
    private readonly connection: Connection,
    private readonly org: QueryOrg,
  ) {}

  convert(): void {
    const text = this.editor.text.value;
    const {
      reading: {
        query,
        faults: [fault],
      },
      source,
    } = this.editor.query.value;
    const fail = (message: string): void => {
      this.last.value = { text, state: { kind: 'failed', message } };
    };
    if (fault) {
      fail(say(fault));
      return;
    }
    const work = async ({ update }: TaskRun): Promise<void> => {
      const conversion = await convertQuery(query, this.org.metadata, {
        apiVersion: this.org.apiVersion,
        url: source.url,
      });
      // What was typed while metadata loaded must not be overwritten.
      if (text !== this.editor.text.value) return;
      update(() => {
        if (conversion.ok && !this.editor.rewrite(conversion.text)) return;
        const state: ConversionState = conversion.ok
          ? { kind: 'converted', original: { text, query }, conversion }
          : { kind: 'refused', obstacles: conversion.obstacles };
        this.last.value = { text: this.editor.text.value, state };
      });
    };
    this.task.start(messages.workbench.converting, work, (error) => fail(describeError(error)));
  }

  undo({ original }: Converted): void {
    this.dismiss();
    this.editor.rewrite(original.text);
    this.editor.focus();
  }

  compare({ kind, original, conversion }: Converted): void {
    const text = this.editor.text.value;
    const show = (outcome: Pick<Converted, 'verdict' | 'compareError'>): void => {
      this.last.value = { text, state: { kind, original, conversion, ...outcome } };
    };
    const work = async ({ signal, update, report }: TaskRun): Promise<void> => {
      const verdict = await compareQueries(original.query, conversion.query, {
        connection: this.connection,
        metadata: this.org.metadata,
        signal,
        onProgress: (rows) => report(messages.compare.progress(rows)),
      });
      update(() => show({ verdict }));
    };
    show({});
    this.task.start(messages.compare.comparing, work, (error) => show({ compareError: describeError(error) }));
  }

  dismiss(): void {
    this.task.stop();
    this.last.value = undefined;
  }
}
