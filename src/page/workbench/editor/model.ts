import { isolateHistory } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { computed, signal } from '@preact/signals';
import { checkQuery, readQueryText, type Fix, type MetadataSource, type Problem, type Span } from '../../../query';
import type { Session } from '../../environment';
import { queryExtensions } from './extensions';
import { mergeHistory, StoredQueries, type HistoryEntry } from './stored-queries';

/** How long typing must pause before the text is checked. */
const CHECK_DELAY = 250;
/** How long an earlier text's problems stay while the check of this one waits for metadata. */
const STALE_DELAY = 500;
const GUIDS = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** The text being edited, what is wrong with it, and the texts before it. It works before the editor is drawn. */
export class EditorModel {
  readonly text = signal('');
  readonly history = signal<readonly HistoryEntry[]>([]);
  readonly draftIsStored = signal(true);
  /** The sample step that the text came from, with its query as it then was. */
  readonly origin = signal<{ readonly step: string; readonly text: string } | undefined>(undefined);
  /** Their positions hold for `text` only, which typing may since have changed. */
  readonly checked = signal<{ readonly text: string; readonly problems: readonly Problem[] }>({
    text: '',
    problems: [],
  });
  readonly query = computed(() => readQueryText(this.text.value, this.session.connection.clientUrl));
  readonly isEmpty = computed(() => this.text.value.trim() === '');

  private readonly stored: StoredQueries;
  private view?: EditorView;
  private checkTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly session: Session,
    private readonly metadata: MetadataSource,
  ) {
    this.stored = new StoredQueries(session);
    this.text.value = this.stored.readDraft();
    this.history.value = this.stored.readHistory();
  }

  /** Checks need metadata, so they start only here, once the editor is shown. Returns the function that detaches. */
  attach(view: EditorView): () => void {
    const listener = EditorView.updateListener.of((update) => {
      if (replacesAll(update)) this.origin.value = undefined;
      if (update.docChanged) this.changed(update.state.doc.toString());
    });
    view.setState(EditorState.create({ doc: this.text.value, extensions: [queryExtensions(this.metadata), listener] }));
    this.view = view;
    this.scheduleCheck(0);
    return () => {
      this.view = undefined;
      clearTimeout(this.checkTimer);
    };
  }

  /** One step of the editor's undo history. */
  rewrite(text: string): void {
    const { view } = this;
    if (!view) {
      this.changed(text.replace(/\r\n?/g, '\n'));
      return;
    }
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      selection: { anchor: view.state.toText(text).length },
      annotations: isolateHistory.of('full'),
    });
    this.scheduleCheck(0);
  }

  /** Another query takes the draft's place, and the draft goes into the history. */
  open(text: string, step?: string): void {
    const draft = this.text.value;
    if (draft !== text && !this.history.value.some((entry) => entry.text === draft)) this.remember(draft);
    this.rewrite(text);
    this.origin.value = step === undefined ? undefined : { step, text };
  }

  /** The step's records have been created anew. Their ids take the old ones' places, and the user's edits stay. */
  followOrigin(stepText: string): void {
    const origin = this.origin.value;
    if (!origin || origin.text === stepText) return;
    const [before, after] = [origin.text, stepText].map((text): readonly string[] => text.match(GUIDS) ?? []);
    const renew = (id: string): string => after?.[before?.indexOf(id) ?? -1] ?? id;
    this.rewrite(this.text.value === origin.text ? stepText : this.text.value.replace(GUIDS, renew));
    this.origin.value = { ...origin, text: stepText };
  }

  remember(text: string): void {
    if (text.trim() === '') return;
    // Another tab may have added to what is stored.
    const entries = [{ text, at: this.session.clock.now() }, ...this.stored.readHistory(), ...this.history.value];
    this.history.value = mergeHistory(entries);
    this.stored.writeHistory(this.history.value);
  }

  clearHistory(): void {
    this.history.value = [];
    this.stored.writeHistory([]);
  }

  /** Does nothing where the text is no longer the one that the fix was made for. */
  applyFix({ edits }: Fix, madeFor: string): void {
    if (madeFor !== this.text.value) return;
    this.view?.dispatch({ changes: edits, annotations: isolateHistory.of('full') });
    this.focus();
    this.scheduleCheck(0);
  }

  select({ from, to }: Span): void {
    const { length } = this.text.value;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    this.view?.dispatch({ selection, scrollIntoView: true });
    this.focus();
  }

  focus(): void {
    this.view?.focus();
  }

  private changed(text: string): void {
    this.text.value = text;
    this.draftIsStored.value = this.stored.writeDraft(text);
    if (this.view) this.scheduleCheck(CHECK_DELAY);
  }

  private scheduleCheck(delay: number): void {
    clearTimeout(this.checkTimer);
    this.checkTimer = setTimeout(() => void this.check(this.text.value), delay);
  }

  private async check(text: string): Promise<void> {
    const show = (problems: readonly Problem[]): void => {
      if (text === this.text.value) this.checked.value = { text, problems };
    };
    const stale = setTimeout(() => this.checked.value.text !== text && show([]), STALE_DELAY);
    const problems = text.trim() === '' ? [] : await checkQuery(text, this.metadata);
    clearTimeout(stale);
    show(problems);
  }
}

/** Whether the user typed or pasted over the whole text. */
function replacesAll({ changes, startState, transactions }: ViewUpdate): boolean {
  let all = false;
  changes.iterChangedRanges((from, to) => (all ||= from === 0 && to === startState.doc.length));
  return transactions.some((each) => each.isUserEvent('input') || each.isUserEvent('delete')) && all;
}
