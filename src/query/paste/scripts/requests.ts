/** Picks, from all the texts that code builds, those that are requests to Dataverse. */
import { STAND_IN } from '../../model/placeholders';
import { error, type Problem } from '../../model/problem';
import { at, holds, type Span } from '../../model/syntax';
import type { Excerpt } from '../excerpt';
import type { EntitySetOf, Found } from '../found';
import { assembled, type Request } from './assemble';
import type { Observer } from './evaluate';
import { readFlowAction, withExpression } from './flow-action';
import { constant, isUnknown, memberOf, NOTHING, OPTION_KEY, queryStringOf, separatorAfter, textOf } from './values';
import type { Item, Part, Text, Value } from './values';

const XML_START =
  /^(?:\s|<!--(?:[^-]|-(?!->))*-->|(?:<|&lt;)\?xml[^>]*?(?:>|&gt;))*(?:<|&lt;|(?:%0[AD9]|%20)*%(?:25)?3C)(?:fetch\b|%3Fxml)/i;
const ROOTED = /^\s*(?:GET\s+)?\S*?(?:api\/data\/[^\s/]+|\b_api)\/(?!\$batch|\$metadata#)[\w$]/i;
const WITH_OPTIONS = new RegExp(
  String.raw`^\s*(?:fetchXml=|(?:'[^']*'|[^\s?'])*\s*\?\s*(?:(?:\$\w+|%24\w+|fetchXml|savedQuery|userQuery|sql)=|${STAND_IN}\s*$))`,
);
const ANY_FETCHXML = new RegExp(`fetchXml=${STAND_IN}$`);
const BATCH = /^\s*--\S+\s+Content-Type:/i;
/** What a string holds that is surely meant as a part of a query. */
const QUERY_PART =
  /<\/?(?:entity|attribute|condition|filter|link-entity|order|value)\b|\$(?:filter|select|orderby|expand|top|apply)\b|\w (?:eq|ne|[gl][te]) |\b(?:contains|startswith|endswith)\(\w+,/;
const WRITE = /^(?:httpmethod\.|method\.)?(?:post|put|patch|delete)(?:as\w+)?$/i;

/** What a text is shows within this many characters. */
const START_LENGTH = 2000;

export function looksLikeQuery(text: string): boolean {
  const start = text.slice(0, START_LENGTH);
  return [XML_START, ROOTED, WITH_OPTIONS, BATCH].some((pattern) => pattern.test(start));
}

export class Requests implements Observer {
  /** In the order in which they were last changed. */
  private readonly texts = new Set<Request>();
  private readonly literals: { readonly text: Text; readonly span: Span }[] = [];

  constructor(
    private readonly code: Excerpt,
    private readonly entitySetOf: EntitySetOf,
  ) {}

  literal(text: Text, span: Span): void {
    this.literals.push({ text, span });
  }

  value(value: Value): void {
    if (value.parts) this.add(value);
    else if (!this.addFlowAction(value)) this.addWithOptions(value.items);
  }

  call(name: string, items: readonly Item[], span: Span): void {
    const [table, second, third] = items;
    // A call that is cut short may lack its options.
    if (items.length < 2 && this.code.text.charAt(span.to - 1) !== ')') return;
    if (table && name.endsWith('retrievemultiplerecords')) this.addRead(table, undefined, second, true);
    else if (table && name.endsWith('retrieverecord')) this.addRead(table, second, third, true);
    else if (items.some(({ key }) => /^setname$/i.test(key ?? ''))) {
      const [set, id, query] = [/^setname$/i, /^id$/i, /^query$/i].map((key) => memberOf({ items }, key));
      if (set && name.startsWith('get-')) this.addRead(set, id, query, false);
    } else this.addWithOptions(items, WRITE.test(name.replace(/.*\./, '')) ? span : undefined);
  }

  get isFlow(): boolean {
    return [...this.texts].some(({ isFlow }) => isFlow);
  }

  /** The requests that are no part of another, and the strings that look like parts of a query and are in none. */
  result(): { found: Found[]; unread: Problem[] } {
    const used = new Set<number>();
    const kept: Request[] = [];
    const originsOf = ({ parts }: Text): number[] => parts.flatMap(({ origin }) => origin?.from ?? []);
    const candidates = [...this.texts]
      .reverse()
      .filter((each) => each.isQuery ?? looksLikeQuery(textOf(each, START_LENGTH)));
    const hasXml = candidates.some((each) => XML_START.test(textOf(each, START_LENGTH)));
    const sizes = new Map(candidates.map((each) => [each, new Set(originsOf(each)).size]));
    for (const request of candidates.sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0))) {
      const origins = originsOf(request);
      if (origins.every((from) => used.has(from))) continue;
      for (const from of origins) used.add(from);
      // A function that sends whatever FetchXML it is given is no second query.
      if (!hasXml || !ANY_FETCHXML.test(textOf(request))) kept.push(request);
    }
    // A captured request may repeat its URL in a header.
    const tails = new Map(kept.map((each) => [textOf(each).replace(/^.*?api\/data\//, ''), each]));
    const found = [...tails.values()]
      .sort((a, b) => Math.max(...originsOf(a)) - Math.max(...originsOf(b)))
      .map(assembled);
    const keys = kept.flatMap(({ parts }) => parts.flatMap(({ origin }) => origin ?? []));
    const unread = this.literals
      .filter(({ text, span }) => !used.has(span.from) && QUERY_PART.test(textOf(text)))
      .filter(({ text, span }) => !this.isKeyOf(keys, textOf(text), span))
      .map(({ span }) => error(this.code.toEditor(span), ['notUnderstood', this.code.text.slice(span.from, span.to)]));
    return { found, unread };
  }

  /** Whether a string is the name of an option whose value, just after it, is in a request. */
  private isKeyOf(origins: readonly Span[], text: string, { to }: Span): boolean {
    const next = to + (/^[\]\s]*[:=,]\s*/.exec(this.code.text.slice(to, to + 100))?.[0].length ?? 0);
    const isBlank = /^(["'])\s*\1|^null/.test(this.code.text.slice(next, next + 20));
    return OPTION_KEY.test(text) && (isBlank || origins.some((origin) => holds(origin, next)));
  }

  private add(request: Request): void {
    if (isUnknown(request)) return;
    this.texts.delete(request);
    this.texts.add(request);
  }

  private addRead(table: Item, id: Item | undefined, options: Item | undefined, byLogicalName: boolean): void {
    const span = this.code.toEditor(table.span);
    const query = options?.value.parts ?? [];
    const start = textOf(options?.value, 20).trimStart();
    const [first] = table.value.parts ?? [];
    // FetchXML names its own table.
    const entitySet = (): string | undefined =>
      start.includes('fetchXml=') ? '' : first?.excerpt && this.entitySetOf(textOf(table.value));
    const set = byLogicalName ? entitySet() : undefined;
    const path = set === undefined ? (table.value.parts ?? []) : [{ ...constant(set, span), origin: first?.origin }];
    const key = id?.value.parts ? [constant('(', span), ...id.value.parts, constant(')', span)] : [];
    const isAbsent = !start || /^(?:null|undefined)$/.test(query[0]?.hole?.expression ?? '');
    const tail = isAbsent ? [] : start.startsWith('?') ? query : [constant('?', span), ...query];
    this.add({ parts: [...path, ...key, ...tail], isQuery: true });
  }

  /** An object of options, or whatever is handed over under a name that says it holds them. */
  private optionsIn({ key, value }: Item): Part[] | undefined {
    const name = key ?? value.parts?.[0]?.hole?.expression ?? '';
    // A flow's HTTP action has its options in `queries`.
    if (value.items && key === 'queries')
      return queryStringOf(
        value.items.map((each) => withExpression(this.code, each)),
        false,
      );
    if (value.items) return queryStringOf(value.items);
    const isNamed = (
      key === undefined ? /^\$?(?:params|query\w*|qs)$/i : /^(?:params|searchParams|query|qs|data|body)$/i
    ).test(name);
    const isEmpty = NOTHING.test(value.parts[0]?.hole?.expression ?? '') || !textOf(value, 1);
    return isNamed && !isEmpty && !BATCH.test(textOf(value, START_LENGTH)) ? value.parts : undefined;
  }

  /** A URL, with the options and the method that stand beside it among arguments or members. */
  private addWithOptions(items: readonly Item[], writeCall?: Span): void {
    const all = [...items, ...items.flatMap(({ value }) => value.items ?? [])];
    const isUrl = ({ key = '', value }: Item): boolean =>
      /^(?:(?:request\/)?ur[il]|)$/i.test(key) &&
      !XML_START.test(textOf(value, START_LENGTH)) &&
      /\/|\?/.test(textOf(value, START_LENGTH));
    const url = items.find(isUrl);
    if (!url?.value.parts) return;
    const span = this.code.toEditor(at(url.span.to));
    const path = all.find(({ key }) => key === 'RelativePath')?.value.parts ?? [];
    const slash = path.length && !`${textOf(url.value).slice(-1)}${textOf({ parts: path })}`.slice(0, 2).includes('/');
    const parts = [...url.value.parts, ...(slash ? [constant('/', span)] : []), ...path];
    const options = all.map((item) => (item === url ? undefined : this.optionsIn(item))).find(Boolean) ?? [];
    const joint = options.length ? [constant(separatorAfter({ parts }), span)] : [];
    const method = all.find(({ key = '', value, span: own }) => {
      return (
        /^(?:(?:request\/)?method|type|)$/i.test(key) &&
        WRITE.test(isUnknown(value) ? this.code.text.slice(own.from, own.to) : textOf(value, 20))
      );
    });
    const write = writeCall ?? method?.span;
    if (!write && !options.length && !path.length) return;
    this.add({ parts: write ? parts : [...parts, ...joint, ...options], write: write && this.code.toEditor(write) });
  }

  /** Whether the object is one. */
  addFlowAction(action: Value): boolean {
    const request = readFlowAction(this.code, action);
    if (request) this.add(request);
    return request !== undefined;
  }
}
