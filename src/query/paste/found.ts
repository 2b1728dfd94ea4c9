import type { Problem } from '../model/problem';
import type { Span } from '../model/syntax';
import type { Excerpt } from './excerpt';

/** What a query was found in. */
export type Holder = 'code' | 'curl' | 'flow' | 'liquid' | 'report' | 'document' | 'requests';

/** One request in what was pasted. Spans beside the excerpt count in the editor's text. */
export interface Found {
  readonly excerpt: Excerpt;
  /** The values that the code around it gives to placeholders. */
  readonly presets?: ReadonlyMap<string, string>;
  /** Where the paste says that this request writes. */
  readonly write?: Span;
}

/** What a paste holds, where it is more than a query. */
export interface Holding {
  readonly holder: Holder;
  readonly found: readonly Found[];
  /** The parts that may belong to a query, and were not understood. */
  readonly unread?: readonly Problem[];
  readonly comments?: readonly Span[];
}

/** The entity set of a table, where that is known. `Xrm.WebApi` names a table by its logical name. */
export type EntitySetOf = (logicalName: string) => string | undefined;
