/** Says what is wrong with a value, for its column and its operator. */
import { stateNamed } from '../model/metadata';
import { OPERATORS, type ConditionOperator } from '../model/operators';
import { hasPlaceholder } from '../model/placeholders';
import { change, error, hint, warning, type Problem } from '../model/problem';
import { closest, keepsSense } from '../model/spelling';
import { at } from '../model/syntax';
import { spanOf, type Column, type Literal } from '../model/tree';
import { ESCAPE, looksEncoded, NEVER_ESCAPED, percentDecode } from '../model/url';
import {
  dateReadings,
  GUID,
  holdsIntegers,
  integerOf,
  isIsoDate,
  kindOf,
  KINDS,
  numberReadings,
  type ValueKind,
} from '../model/values';
import type { Scope } from './scope';

const MAX_LISTED_CHOICES = 8;

type Found = Promise<Problem | undefined>;

/** For the value of a comparison. */
export async function comparedProblem(scope: Scope, written: Literal, { name }: Column, operator: string): Found {
  const value = asRead(scope, written);
  const { type, text, span = at(0) } = value;
  const kind = kindOf(scope.target?.column) ?? (/^_.*_value$/.test(name) ? 'reference' : undefined);
  // Without metadata, only an ordering operator shows that a number is meant.
  const readings = type === 'untyped' && /^[gl]/.test(operator) && text.includes(',') ? numberReadings(text) : [];
  if (!scope.target && readings.length) return warning(span, 'decimalPoint', ...readings);
  if (type === 'null' || type === 'enum' || type === 'placeholder') return undefined;
  if (!kind || kind === 'text') {
    const isBare = kind && type !== 'string' && type !== 'untyped';
    return isBare ? error(span, 'takesQuotedValue', inQuotes(scope, value)) : encodedProblem(scope, value);
  }
  const problem = await valueProblem(scope, value, kind);
  if (type === 'untyped' || type === KINDS[kind].literal || (kind === 'date' && type === 'date')) return problem;
  // Version 9 reads a GUID or a date in quotes, as many published flows have them.
  const isTaken = type === 'string' && (kind === 'reference' || kind === 'date') && scope.metadata.apiVersion >= 9;
  if (problem && problem.severity !== 'hint') return isTaken ? problem : { ...problem, severity: 'error' };
  if (hasPlaceholder(text)) return isTaken ? undefined : error(span, 'takesBareValue', text);
  if (kind === 'reference') return quotedGuid(value, isTaken ? hint : warning);
  const wording = kind === 'boolean' ? 'takesBoolean' : type === 'string' ? 'takesBareValue' : 'takesQuotedValue';
  return (isTaken ? hint : kind === 'date' ? warning : error)(span, wording, scope.language.spell(kind, text));
}

/** For a value of any other operator. */
export async function argumentProblem(scope: Scope, written: Literal, operator: ConditionOperator): Found {
  const value = asRead(scope, written);
  const { type, text, span = at(0) } = value;
  const shape = OPERATORS[operator].values;
  if (type === 'null' || type === 'placeholder') return undefined;
  if (shape === 'integer' || shape === 'periodAndYear')
    return integerOf(text) === undefined && !hasPlaceholder(text) ? error(span, 'takesWholeNumber') : undefined;
  const isListed = shape === 'list' || shape === 'range';
  const isText = type === 'string' || type === 'untyped';
  if (isText && shape === 'pattern') return encodedProblem(scope, value) ?? patternProblem(scope, operator, value);
  const name = scope.target?.column.logicalName ?? scope.language.terms.operator(operator);
  const problem =
    shape === 'date'
      ? dateProblem(scope, value, name, 'text')
      : isListed || shape === 'guid'
        ? await valueProblem(scope, value, (!scope.language.hasProperties && kindOf(scope.target?.column)) || 'text')
        : undefined;
  if (problem ?? isText) return problem;
  const mend = change(span, inQuotes(scope, value), 'addQuotes');
  return isListed ? error(span, 'unquotedItem', mend) : warning(span, 'needsQuotes', mend);
}

/** In SQL as in FetchXML, a value takes its column's type however it is written. */
function asRead({ language }: Scope, value: Literal): Literal {
  return language.hasTypedValues || value.type === 'null' ? value : { ...value, type: 'untyped' };
}

/** As it is written, since the tree's number has lost a `+` in front. */
function inQuotes({ language, reading }: Scope, value: Literal): string {
  const { from, to } = spanOf(value);
  return language.spell('text', reading.text.slice(from, to));
}

/** No version of the service takes a GUID in braces. `otherwise` is how to report a GUID that is only in quotes. */
export function quotedGuid({ text, span = at(0) }: Literal, otherwise: typeof error): Problem | undefined {
  const guid = GUID.exec(text.trim())?.[1];
  return guid
    ? (guid === text ? otherwise : error)(span, 'quotedGuid', change(span, guid, 'writeGuidBare'))
    : undefined;
}

/** A value is sent as it is written, so `%20` there is three characters. */
function encodedProblem({ language }: Scope, { type, text, span = at(0) }: Literal): Problem | undefined {
  const decoded = text.replace(ESCAPE, (found) => (NEVER_ESCAPED.test(found) ? found : percentDecode(found)));
  // FetchXML is seldom encoded in parts, and its patterns start with `%`, as `%2026%` does.
  const isXml = type === 'untyped';
  if (decoded === text || (isXml && text.startsWith('%'))) return undefined;
  const mend = change(span, language.spell('text', decoded), ['decodeTo', decoded]);
  return (looksEncoded(text) && !isXml ? warning : hint)(span, ['percentEncoded', text], mend);
}

/** What the org makes of a date in any other form than ISO's is not documented. */
function dateProblem({ language }: Scope, value: Literal, name: string, spelledAs: ValueKind): Problem | undefined {
  const text = value.text.trim();
  if (isIsoDate(text) || hasPlaceholder(text)) return undefined;
  const readings = /^\d{4}-\d\d-\d\d/.test(text) && !isIsoDate(text.slice(0, 10)) ? [] : dateReadings(text);
  const mayBeDate = readings ? readings.length > 0 : /\d[./-]\d+[./-]\d|\p{L}{3}.*\d{4}|^\d{8}$/u.test(text);
  const fixes = (readings ?? []).map((day) => language.spell(spelledAs, day));
  return (mayBeDate ? warning : error)(spanOf(value), ['notADate', name, text], ...fixes);
}

/** `spelledAs` is the kind of value that a fix must write here. */
async function valueProblem(scope: Scope, value: Literal, spelledAs: ValueKind): Found {
  const { language, metadata, target } = scope;
  if (!target || hasPlaceholder(value.text)) return undefined;
  const { logicalName: name, type } = target.column;
  const [text, span, kind] = [value.text.trim(), spanOf(value), kindOf(target.column)];
  const spell = (right: string): string => language.spell(spelledAs, right);
  if (kind === 'text') return encodedProblem(scope, value);
  if (kind && !text) return error(span, ['emptyValue', name]);
  if (kind === 'number' && !/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) {
    const readings = numberReadings(text);
    const fitting = readings.filter((each) => !(holdsIntegers(target.column) && each.includes('.')));
    if (fitting.length) return error(span, 'decimalPoint', ...fitting.map(spell));
    return error(span, [readings.length ? 'notAnInteger' : 'notANumberValue', name, text]);
  }
  if (kind === 'reference' && !GUID.test(text) && !/^[\da-f]{32}$/i.test(text)) {
    const guid = GUID.exec(text.slice(1, -1))?.[1];
    return error(span, ['notAGuid', name, text], guid && spell(guid));
  }
  if (kind === 'date') return dateProblem(scope, value, name, spelledAs);
  const valid = kind === 'boolean' ? /^(?:true|false|0|1)$/i : kind === 'multiSelect' ? /^\d+(?:,\d+)+$/ : undefined;
  if (valid ? valid.test(text) : kind !== 'choice') return undefined;

  const options = await metadata.options(target.table.logicalName, target.column);
  const listed = options.slice(0, MAX_LISTED_CHOICES).map((each) => `${each.value} (${each.label})`);
  const known = [listed, options.length > listed.length] as const;
  const isKnown = !options.length || options.some((each) => each.value === Number(text));
  if (/^-?\d+$/.test(text)) return isKnown ? undefined : hint(span, ['unknownChoice', name, text, ...known]);
  if (type === 'State' && value.type === 'untyped' && (!options.length || stateNamed(options, text))) return undefined;
  const near = closest(text, options, ({ label }) => (keepsSense(text, label) ? [label] : [])).map(
    (each) => [spell(String(each.value)), each.label] as const,
  );
  const fixes = near.map(([number, label]) => change(span, number, ['changeToChoice', number, label]));
  return error(span, ['choiceByLabel', name, ...known], ...fixes);
}

/** In `like`, a `%` at either end is surely meant as a wildcard. So is a `%` inside, unless it follows a number. */
function patternProblem({ language }: Scope, operator: string, { text, span = at(0) }: Literal): Problem | undefined {
  const isLike = operator.endsWith('like');
  // A string function is open at one end or at both already.
  const open =
    isLike || operator === 'contains' ? /^\*(?=.)|(?!^)\*$/g : operator.includes('begin') ? /(?!^)\*$/ : /^\*(?=.)/;
  const starless = text.replace(open, isLike ? '%' : '');
  if (/^\*|\*$/.test(text))
    return hint(span, 'asterisk', !/^\*|\*$/.test(starless) && language.spell('text', starless));
  // A range or a negated set is surely meant as one.
  if (/\[(?:\^|[^\]]-[^\]])[^\]]*\]/.test(text)) return undefined;
  const bracket = (piece: string): string => (piece.length === 3 ? piece : `${piece.slice(0, -1)}[${piece.slice(-1)}]`);
  const escaped = text.replace(isLike ? /\[[%_[]\]|\[|\d%(?!$)/g : /\[[%_[]\]|[%_[]/g, bracket);
  if (escaped === text) return undefined;
  const literally = change(span, language.spell('text', escaped), 'matchLiterally');
  const isAtOpenEnd =
    operator === 'begins-with' ? text.startsWith('%') : operator === 'ends-with' && text.endsWith('%');
  return isAtOpenEnd ? warning(span, 'unsupportedWildcard', literally) : hint(span, 'wildcards', literally);
}
