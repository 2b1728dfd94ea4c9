import { batch, computed, signal, type Signal } from '@preact/signals';
import { messages } from '../../../messages';
import { lastOf } from '../../../query';
import type { Clock } from '../../../web-api/clock';
import { newGuid } from '../../../web-api/guid';
import type { ClosedTab, ClosedTabs } from '../storage/closed-tabs';
import { EMPTY_TAB, type TabContent } from '../storage/tab-content';
import type { StoredTab, TabStore } from '../storage/tab-store';
import { QueryTab, type TabContext } from './query-tab';

/** The query tabs of this page, kept in step with the storage. There is always one. */
export class TabsModel {
  readonly list = signal<readonly QueryTab[]>([]);
  readonly selected: Signal<QueryTab>;
  /** Those whose last change the storage refused. */
  readonly unstored = signal<readonly QueryTab[]>([]);
  /** In the order of `list`. Tabs of one title are numbered. */
  readonly titles = computed(() => {
    const titles = this.list.value.map(({ title }) => title.value);
    return titles.map((title, index) => {
      const before = titles.slice(0, index).filter((each) => each === title).length;
      return before ? messages.common.numbered(title, before + 1) : title;
    });
  });
  private readonly places = new Map<QueryTab, Omit<StoredTab, 'content'>>();
  private created = 0;

  constructor(
    private readonly context: Omit<TabContext, 'store'>,
    private readonly storage: TabStore,
    readonly closed: ClosedTabs,
    private readonly clock: Clock,
  ) {
    const { tabs, selected } = storage.load();
    for (const { content, ...place } of tabs) this.create(content, place);
    const shown = this.list.value.find((tab) => this.places.get(tab)?.id === selected);
    this.selected = signal(shown ?? this.create(EMPTY_TAB));
  }

  select(tab: QueryTab): void {
    this.selected.value = tab;
    this.storage.select(this.places.get(tab)?.id ?? '');
  }

  add(content = EMPTY_TAB): QueryTab {
    const tab = this.create(content);
    this.select(tab);
    this.store(tab);
    return tab;
  }

  /** In a new tab, unless the present one is empty. */
  open(content: TabContent): QueryTab {
    const tab = this.selected.value;
    if (!tab.editor.isEmpty.value) return this.add(content);
    tab.empty();
    tab.replace(content);
    return tab;
  }

  close(tab: QueryTab): void {
    // What another browser tab wrote over is stored first, so that it is this tab's own to close.
    this.storeAgain();
    const [list, place] = [this.list.value, this.places.get(tab)];
    if (!place) return;
    const index = list.indexOf(tab);
    this.places.delete(tab);
    const isTheirs = !this.storage.remove(place.id) && !this.unstored.value.includes(tab);
    const isKept = isTheirs || tab.editor.isEmpty.value || this.closed.add(tab.content);
    batch(() => {
      tab.empty();
      this.list.value = list.filter((each) => each !== tab);
      this.unstored.value = this.unstored.value.filter((each) => each !== tab);
      if (tab === this.selected.value) this.select(list[index + 1] ?? list[index - 1] ?? this.create(EMPTY_TAB));
    });
    const title = tab.title.value;
    if (isTheirs) this.selected.value.message.value = { tone: 'info', text: messages.queries.closedHereOnly(title) };
    if (!isKept) this.selected.value.message.value = { tone: 'warning', text: messages.queries.closedUnstored(title) };
    this.storeAgain();
  }

  reopen(closed: ClosedTab): void {
    const { name, text, parameters, view, arrangement } = closed;
    const tab = this.open({ name, text, parameters, view, arrangement });
    tab.editor.flush();
    if (!this.unstored.value.includes(tab)) this.closed.remove(closed);
  }

  /** Stores whatever is on screen and not in the storage, now that there may be room, or before it is too late. */
  storeAgain(): void {
    for (const [tab, { id }] of this.places) {
      tab.editor.flush();
      if (this.unstored.value.includes(tab) || (id === this.places.get(tab)?.id && this.storage.wasLost(id)))
        this.store(tab);
    }
  }

  /** Returns the function that ends it, as closing the page does. */
  watchPage(): () => void {
    // A phone may close a hidden tab with no `pagehide`.
    const onVisibilityChange = (): void => {
      this.storeAgain();
      if (document.visibilityState === 'visible') this.storage.arrive();
    };
    const leave = (): void => {
      this.storeAgain();
      this.storage.leave();
    };
    const warn = (event: Event): void => {
      this.storeAgain();
      if (this.unstored.value.length) event.preventDefault();
    };
    window.addEventListener('beforeunload', warn);
    document.addEventListener('visibilitychange', onVisibilityChange);
    window.addEventListener('pagehide', leave);
    return () => {
      window.removeEventListener('beforeunload', warn);
      document.removeEventListener('visibilitychange', onVisibilityChange);
      window.removeEventListener('pagehide', leave);
      leave();
    };
  }

  private create(content: TabContent, stored?: Omit<StoredTab, 'content'>): QueryTab {
    const store: TabContext['store'] = (each, isMinor) => this.store(each, isMinor);
    const tab = new QueryTab(String(++this.created), content, { ...this.context, store });
    const last = lastOf([...this.places.values()])?.place ?? 0;
    this.places.set(tab, stored ?? { id: newGuid(), place: Math.max(this.clock.now(), last + 1) });
    this.list.value = [...this.list.value, tab];
    return tab;
  }

  private store(tab: QueryTab, isMinor = false): void {
    const place = this.places.get(tab);
    if (!place || (isMinor && !this.storage.mayChange(place.id))) return;
    const id = this.storage.write({ ...place, content: tab.content });
    const unstored = this.unstored.value;
    const isRefused = id === undefined && !tab.editor.isEmpty.value;
    if (isRefused !== unstored.includes(tab))
      this.unstored.value = isRefused ? [...unstored, tab] : unstored.filter((each) => each !== tab);
    if (id === undefined) return;
    this.places.set(tab, { ...place, id });
    if (tab === this.selected.value) this.storage.select(id);
    if (id !== place.id) tab.message.value = { tone: 'info', text: messages.queries.copied };
  }
}
