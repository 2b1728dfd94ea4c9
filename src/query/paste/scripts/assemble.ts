/** Joins the parts of a text that code builds. */
import { standIn } from '../../model/placeholders';
import type { Span } from '../../model/syntax';
import { percentDecode } from '../../model/url';
import { concat, fixed } from '../excerpt';
import type { Found } from '../found';
import type { Hole, Part, Text } from './values';

const BEFORE_TEXT = /(?:\bvalue\s*=\s*["']|<value\b[^<>]*>|(?:\b(?:eq|ne|[gl][te])\s+|,\s*|PropertyValue=)')[%{]?$/;
const BEFORE_BARE = /\b(?:eq|ne|[gl][te])\s+$/;

export interface Request extends Text {
  /** It is handed to a function that takes a query, so it need not look like one. */
  readonly isQuery?: boolean;
  readonly isFlow?: boolean;
  /** Where the code says that it writes, in the editor's text. */
  readonly write?: Span;
}

/** One text, with a stand-in for each hole. A variable that is a value of the query is a parameter, with that value. */
export function assembled({ parts, write }: Request): Found {
  const presets = new Map<string, string>();
  const expressions = new Map<string, string>();
  let before = '';
  const nameOf = ({ name, expression }: Hole): string => {
    // In braces of its own, `{id}` would be taken for Liquid once it is plain text.
    const own = before.endsWith('{') && name.startsWith('{') ? `$${name}` : name;
    if (!expressions.has(own)) expressions.set(own, expression);
    return expressions.get(own) === expression ? own : `{${expression}}`;
  };
  const excerpts = parts.flatMap((part) => {
    const { excerpt, hole, raw = excerpt?.text } = part;
    const name = hole && (!excerpt || isValue(part, percentDecode(before))) ? nameOf(hole) : undefined;
    if (name && raw) presets.set(name, raw);
    const result = name && hole ? fixed(standIn(name), hole.span) : excerpt;
    before = (before + (result?.text ?? '').slice(-200)).slice(-200);
    return result ?? [];
  });
  return { excerpt: concat(excerpts), presets, write };
}

/** A text that the code may have escaped by itself, or that is more than a value, stays as the code has it. */
function isValue({ excerpt, raw }: Part, before: string): boolean {
  const text = raw ?? excerpt?.text ?? '';
  if (BEFORE_BARE.test(before)) return /^(?:-?\d[\w.:+-]*|[\da-f-]{36}|true|false|)$/i.test(text);
  return BEFORE_TEXT.test(before) && !(raw === undefined ? /['"<>&%[\n]/ : /['"<>[\n]|&\w+;/).test(text);
}
