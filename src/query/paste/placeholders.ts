/** Finds the placeholders in a query's own text, as flows, Liquid, reports, views and scripts write them. */
import { asWritten, replacePlaceholders, standIn } from '../model/placeholders';
import { edit, matchAt, type Edit } from '../model/syntax';
import { rewrite, wholeText, type Excerpt } from './excerpt';

/** Past these a bracket is taken for text, so that a text full of open ones is still read quickly. */
const MAX_BRACKET_LENGTH = 2000;
const MAX_BRACKET_DEPTH = 20;
/** `" + name + "` is what remains of joined strings, where the copy began inside the first. `'+and+'` is form-encoded. */
const START =
  /[@$]\{|\$\((?=[$[]|\w+-\w)|\{\{|\{(?=\w)|%\(\w+\)[sd]|\$[a-z_][\w\u00c0-\u1fff]*(?::\w+)?|@[a-z_]\w*|(["']) ?\+ ?(?!(?:and|or|escape)\+)[a-z_$][\w$.()[\]]* ?\+\s*\1|'|\s\/\/.*/gi;
/** A name, a number or an expression, and so neither a GUID in braces nor words in braces. */
const IN_BRACES = /^\{(?![\da-f]{8}-|[\da-f]{32}\})(?:\d{1,2}(?:[:,][^'"]*)?|[a-z_][\w.?!]*(?:[([<:,].*)?)\}$/i;
const OPTION = /^\$(?:select|filter|orderby|expand|top|skip|count|apply|ref|value|it|metadata|batch)$/i;
const BEFORE_BARE_VALUE = /(?:(?:\b|%20)(?:eq|ne|[gl][te])(?:\s|%20|\+)+|(?:\$top|PropertyValue\d?)=)$/;
const BEFORE_QUOTED_VALUE =
  /(?:\bvalue\s*=\s*["']|<value\b[^<>]*>|(?:\b(?:eq|ne|[gl][te])\s+|PropertyValue\d?=)'|\[["'])$/;

/** `$filter` in a string of PowerShell or bash is meant as the option, even where its `$` is not escaped. */
export function isOptionName(name: string): boolean {
  return OPTION.test(name);
}

export function withStandIns(excerpt: Excerpt): Excerpt {
  const { text } = excerpt;
  const isXml = /<fetch\b/.test(text);
  const hasAliases = /[?&\n][ \t]*@\w+\s*=/.test(text.replace(/'[^']*'|\s\/\/.*/g, ''));
  const edits: Edit[] = [];
  let inQuotes = false;
  for (let at = 0, match; (match = matchAt(START, text, at));) {
    const [start] = match;
    const inValue: boolean = isXml || inQuotes;
    const found = /^(?:'$|\s)/.test(start) ? undefined : placeholderAt(text, match, inValue, hasAliases);
    const isComment = /^\s/.test(start) && !inValue;
    inQuotes = inQuotes !== (start === "'");
    at = match.index + (found ?? (isComment ? start : start.charAt(0))).length;
    if (found) edits.push(edit({ from: match.index, to: at }, standIn(found)));
  }
  return edits.length ? rewrite(excerpt, edits, asWritten) : excerpt;
}

function placeholderAt(
  text: string,
  { 0: start, index }: RegExpExecArray,
  inValue: boolean,
  hasAliases: boolean,
): string | undefined {
  const before = text.slice(Math.max(0, index - 200), index);
  const next = text.charAt(index + start.length);
  if (/^@\w/.test(start)) {
    // A URL that defines aliases means OData's own, and `'@contoso.com'` is text.
    if (BEFORE_BARE_VALUE.test(before)) return hasAliases ? undefined : start;
    return BEFORE_QUOTED_VALUE.test(before) && /['"<]/.test(next) ? start : undefined;
  }
  if (/^\$\w/.test(start)) {
    const isBare = BEFORE_BARE_VALUE.test(before) || (before.endsWith('(') && next === ')');
    const isVariable = !isOptionName(start) && (isBare || (inValue && !/[\p{L}\p{N}]$/u.test(before)));
    return next !== '=' && (isVariable || /(?:['"]|>\s*)$/.test(before)) ? start : undefined;
  }
  if (start.startsWith('%')) return next === '%' ? undefined : start;
  if (/^["']/.test(start)) return start;
  const found = text.slice(index, endOfBrackets(text, index + Number(/^[@$]/.test(start))) ?? index);
  const isWhole = start === '{' ? IN_BRACES.test(found) : /\w/.test(found) && (start !== '{{' || found.endsWith('}}'));
  // Percent-encoding shows that the text was a value when it was encoded.
  return isWhole && !/%[\da-f]{2}/i.test(found) ? found : undefined;
}

/** The offset past the bracket that closes the one at `from`. Brackets in quotes do not count. */
export function endOfBrackets(text: string, from: number): number | undefined {
  const pieces = /[({[]|[)}\]]|'[^']*'|"[^"]*"|`[^`]*`|['"]/g;
  const rest = text.slice(from, from + MAX_BRACKET_LENGTH);
  for (let depth = 0, match; (match = pieces.exec(rest));) {
    if (/^['"]$/.test(match[0])) return undefined;
    depth += Number(/^[({[]$/.test(match[0])) - Number(/^[)}\]]$/.test(match[0]));
    if (depth === 0) return from + pieces.lastIndex;
    if (depth > MAX_BRACKET_DEPTH) return undefined;
  }
  return undefined;
}

/** How a placeholder is written outside code. Python's `%s`, for one, would there be a wildcard and a letter. */
export function inPlainText(placeholder: string): string {
  const isKnown = withStandIns(wholeText(`a eq '${placeholder}'`)).text === `a eq '${standIn(placeholder)}'`;
  return isKnown ? placeholder : `{${placeholder.match(/[a-z_]\w+/gi)?.join('_') ?? 'value'}}`;
}

/** A text with stand-ins, as it goes into the editor. */
export function plainText(text: string): string {
  return replacePlaceholders(text, inPlainText);
}
