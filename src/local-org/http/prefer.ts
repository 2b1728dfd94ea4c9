import { MAX_PAGE_SIZE } from '../../query';
import { notImplemented } from '../errors';
import type { Header } from './message';

const ANNOTATIONS = 'odata.include-annotations';
const PAGE_SIZE = 'odata.maxpagesize';

/** The `Prefer` header of one request, and which of its preferences the answer has honoured. */
export class Preferences {
  readonly pageSize: number | undefined;
  private readonly given = new Map<string, string>();
  private readonly honoured = new Map<string, string>();
  private readonly patterns: readonly string[];

  constructor(header = '') {
    for (const item of header.match(/(?:"[^"]*"|[^,"])+/g) ?? []) {
      const [name = '', value = ''] = item.split('=').map((part) => part.trim());
      // Of a preference that is repeated, the first counts.
      if (!this.given.has(name.toLowerCase())) this.given.set(name.toLowerCase(), value.replace(/"/g, ''));
    }
    const size = Number(/^\d+$/.exec(this.given.get(PAGE_SIZE) ?? '')?.[0]);
    this.pageSize = size >= 1 && size <= MAX_PAGE_SIZE ? size : undefined;
    this.patterns = (this.given.get(ANNOTATIONS)?.split(',') ?? [])
      .map((each) => each.trim())
      .filter((each) => /^[\w.*-]+$/.test(each));
  }

  refuseUnimplemented(): void {
    for (const name of ['odata.track-changes', 'respond-async']) {
      if (this.given.has(name)) notImplemented(`the preference ${name}`);
    }
  }

  /** The most specific pattern decides, and one that starts with `-` excludes. */
  includes(annotation: string): boolean {
    let best = { length: -1, included: false };
    for (const pattern of this.patterns) {
      const name = pattern.replace(/^-/, '');
      const matches = name.endsWith('*') ? annotation.startsWith(name.slice(0, -1)) : annotation === name;
      if (matches && name.length >= best.length) best = { length: name.length, included: name === pattern };
    }
    return best.included;
  }

  applyPageSize(): number | undefined {
    if (this.pageSize !== undefined) this.honoured.set(PAGE_SIZE, `${PAGE_SIZE}=${this.pageSize}`);
    return this.pageSize;
  }

  /** Says whether the client asked for it, and if so notes it as honoured. */
  apply(name: 'return' | 'odata.continue-on-error', value = ''): boolean {
    const given = this.given.get(name)?.toLowerCase();
    if (given !== (value || 'true') && given !== value) return false;
    this.honoured.set(name, value ? `${name}=${value}` : name);
    return true;
  }

  wantsAnnotations(): boolean {
    return this.patterns.length > 0;
  }

  appliedHeaders(isAnnotated: boolean): Header[] {
    const annotations = isAnnotated && this.wantsAnnotations() ? [`${ANNOTATIONS}="${this.patterns.join(',')}"`] : [];
    return [...annotations, ...this.honoured.values()].map((value) => ['Preference-Applied', value]);
  }
}
