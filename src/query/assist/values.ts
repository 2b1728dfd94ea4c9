/** Says what is wrong with a value, for its column and its operator. */
import { OPERATORS, type ConditionOperator } from '../model/operators';
import { change, error, hint, warning, type Problem } from '../model/problem';
import { closest } from '../model/spelling';
import { at } from '../model/syntax';
import { spanOf, type Column, type Literal } from '../model/tree';
import { GUID, integerOf, kindOf, KINDS, numberReadings, type ValueKind } from '../model/values';
import type { Scope } from './scope';

const MAX_LISTED_CHOICES = 8;

type Found = Promise<Problem | undefined>;

/** For the value of a comparison. */
export async function comparedProblem(scope: Scope, value: Literal, { name }: Column, operator: string): Found {
  const { type, text, span = at(0) } = value;
  const kind = kindOf(scope.target?.column) ?? (/^_.*_value$/.test(name) ? 'reference' : undefined);
  // Without metadata, only an ordering operator shows that a number is meant.
  const readings = type === 'untyped' && /^[gl]/.test(operator) && text.includes(',') ? numberReadings(text) : [];
  if (!scope.target && readings.length) return warning(span, 'decimalPoint', ...readings);
  if (!kind || type === 'null' || type === 'enum') return undefined;
  const problem = await valueProblem(scope, value, kind);
  if (type === 'untyped' || type === KINDS[kind].literal || (kind === 'date' && type === 'date')) return problem;
  if (problem && problem.severity !== 'hint') return { ...problem, severity: 'error' };
  if (kind === 'reference') return quotedGuid(value);
  const wording = kind === 'boolean' ? 'takesBoolean' : type === 'string' ? 'takesBareValue' : 'takesQuotedValue';
  // Some versions of the service take a quoted date.
  return (kind === 'date' ? warning : error)(span, wording, scope.language.spell(kind, text));
}

/** For a value of any other operator. */
export async function argumentProblem(scope: Scope, value: Literal, operator: ConditionOperator): Found {
  const { type, text, span = at(0) } = value;
  const shape = OPERATORS[operator].values;
  if (type === 'null') return undefined;
  if (shape === 'integer' || shape === 'periodAndYear')
    return integerOf(text) === undefined ? error(span, 'takesWholeNumber') : undefined;
  const isListed = shape === 'list' || shape === 'range';
  const problem = isListed ? await valueProblem(scope, value, 'text') : undefined;
  const isText = type === 'string' || type === 'untyped';
  if (problem ?? isText) return shape === 'pattern' ? patternProblem(scope, operator, value) : problem;
  const mend = change(span, scope.language.spell('text', text), 'addQuotes');
  return isListed ? error(span, 'unquotedItem', mend) : warning(span, 'needsQuotes', mend);
}

export function quotedGuid({ text, span = at(0) }: Literal): Problem | undefined {
  const guid = GUID.exec(text.trim())?.[1];
  // Some versions of the service take a GUID in quotes, but none takes it in braces.
  return guid ? (guid === text ? warning : error)(span, 'quotedGuid', change(span, guid, 'writeGuidBare')) : undefined;
}

/** `spelledAs` is the kind of value that a fix must write here. */
async function valueProblem({ language, metadata, target }: Scope, value: Literal, spelledAs: ValueKind): Found {
  if (!target) return undefined;
  const { logicalName: name, type } = target.column;
  const [text, span, kind] = [value.text.trim(), spanOf(value), kindOf(target.column)];
  const spell = (right: string): string => language.spell(spelledAs, right);
  if (kind === 'number' && !/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) {
    const readings = numberReadings(text);
    const fitting = readings.filter((each) => !(type.includes('Int') && each.includes('.')));
    if (fitting.length) return error(span, 'decimalPoint', ...fitting.map(spell));
    return error(span, [readings.length ? 'notAnInteger' : 'notANumberValue', name, text]);
  }
  if (kind === 'reference' && !GUID.test(text) && !/^[\da-f]{32}$/i.test(text)) {
    const guid = GUID.exec(text.slice(1, -1))?.[1];
    return error(span, ['notAGuid', name, text], guid && spell(guid));
  }
  if (kind === 'date' && !/^\d{4}-\d\d-\d\d/.test(text)) return warning(span, ['notADate', name, text]);
  const valid = kind === 'boolean' ? /^(?:true|false|0|1)$/i : kind === 'multiSelect' ? /^\d+(?:,\d+)+$/ : undefined;
  if (valid ? valid.test(text) : kind !== 'choice') return undefined;

  const options = await metadata.options(target.table.logicalName, target.column);
  const listed = options.slice(0, MAX_LISTED_CHOICES).map((each) => `${each.value} (${each.label})`);
  const known = [listed, options.length > listed.length] as const;
  const isKnown = !options.length || options.some((each) => each.value === Number(text));
  if (/^-?\d+$/.test(text)) return isKnown ? undefined : hint(span, ['unknownChoice', name, text, ...known]);
  const near = closest(text, options, ({ label }) => [label]).map(
    (each) => [spell(String(each.value)), each.label] as const,
  );
  const fixes = near.map(([number, label]) => change(span, number, ['changeToChoice', number, label]));
  return error(span, ['choiceByLabel', name, ...known], ...fixes);
}

/** In `like`, a `%` at either end is surely meant as a wildcard. So is a `%` inside, unless it follows a number. */
function patternProblem({ language }: Scope, operator: string, { text, span = at(0) }: Literal): Problem | undefined {
  const isLike = operator.endsWith('like');
  const starless = text.replace(/^\*|\*$/g, isLike ? '%' : '');
  if (starless !== text) return hint(span, 'asterisk', language.spell('text', starless));
  const bracket = (piece: string): string => (piece.length === 3 ? piece : `${piece.slice(0, -1)}[${piece.slice(-1)}]`);
  const escaped = text.replace(isLike ? /\[[%_[]\]|\[|\d%(?!$)/g : /\[[%_[]\]|[%_[]/g, bracket);
  if (escaped === text) return undefined;
  const literally = change(span, language.spell('text', escaped), 'matchLiterally');
  const isAtOpenEnd =
    operator === 'begins-with' ? text.startsWith('%') : operator === 'ends-with' && text.endsWith('%');
  return isAtOpenEnd ? warning(span, 'unsupportedWildcard', literally) : hint(span, 'wildcards', literally);
}
