/** Checks the columns and operators of a filter. */
import { call, isNull } from '../model/filters';
import { findNavigation, findProperty, MANAGED_VALUE } from '../model/metadata';
import { OPERATORS, type ConditionOperator } from '../model/operators';
import { solePlaceholder } from '../model/placeholders';
import { change, error, hint, warning, type Fix, type Problem } from '../model/problem';
import { at } from '../model/syntax';
import { literal, partOf, spanOf } from '../model/tree';
import type { Column, Comparison, Condition, Filter, Lambda, Literal } from '../model/tree';
import { kindOf, KINDS, suits } from '../model/values';
import { columnOf } from './columns';
import { checkLink } from './joins';
import { fixBy, replacing, type Scope } from './scope';
import { navigationOf, tableAlong } from './tables';
import { argumentProblem, comparedProblem } from './values';

export async function checkFilter(scope: Scope, filter: Filter | undefined): Promise<void> {
  if (filter?.kind === 'group') for (const each of filter.filters) await checkFilter(scope, each);
  if (!filter || filter.kind === 'group' || filter.kind === 'verbatim') return;
  if (filter.kind === 'not') return checkFilter(scope, filter.filter);
  if (filter.kind === 'lambda') return checkLambda(scope, filter);
  if (filter.kind === 'link') return checkLink(scope, filter.link);
  scope.seen.conditions.push(filter);
  if (filter.kind === 'comparison') return checkComparison(scope, filter);
  if (filter.kind === 'condition') return checkCondition(scope, filter);
  const kind = filter.operand.kind === 'column' && kindOf((await columnOf(scope, filter.operand))?.column);
  if (kind && kind !== 'boolean') scope.report(error(spanOf(filter), 'bareColumn'));
}

async function checkComparison(outer: Scope, comparison: Comparison): Promise<void> {
  const { table, language, report } = outer;
  const { left, right, operator } = comparison;
  const [column, other] = left.kind === 'column' ? [left, right] : [right, left];
  if (column.kind !== 'column') return;
  // A navigation property can be compared with null, and with nothing else.
  const navigation = language.hasProperties && !column.path.length && table && findNavigation(table, column.name);
  if (isNull(other) && navigation && navigation.kind === 'manyToOne') return;
  const target = await columnOf(outer, column);
  const scope = { ...outer, target };
  const isManaged = language.hasProperties && target?.column.type === 'ManagedProperty';
  if (isManaged && column.name === target.column.logicalName && !isNull(other)) {
    const mend = change(at(spanOf(column).to), `/${MANAGED_VALUE}`, ['add', `/${MANAGED_VALUE}`]);
    report(error(spanOf(column), ['managedProperty', column.name], mend));
  }
  if (other.kind === 'literal') scope.seen.values.push({ value: other, target, test: comparison });
  if (!other.span) return;
  const problem = await (other.kind === 'column'
    ? otherColumnProblem(scope, other)
    : comparedProblem(scope, other, column, operator));
  if (problem) report(problem);
  else if (right.kind === 'literal') suggestOperator(scope, comparison, column, right);
}

/** Where a comparison is valid, but another operator was likely meant. */
function suggestOperator(scope: Scope, node: Comparison, column: Column, { type, text }: Literal): void {
  const suggest = (operator: ConditionOperator, value: string, code: 'wholeDay' | 'literalPercent'): void => {
    const by = call(operator, column, value);
    const name = scope.language.terms.operator(operator);
    const mend = fixBy(scope, [code === 'wholeDay' ? 'useWholeDay' : 'changeTo', name], { node, by });
    scope.report(hint(partOf(node, 'operator'), code === 'wholeDay' ? code : [code, name], mend));
  };
  const compared = scope.target?.column;
  const holdsMoments = !compared || (kindOf(compared) === 'date' && compared.dateTimeBehavior !== 'DateOnly');
  const isDay = holdsMoments && type !== 'string' && /^\d{4}-\d\d-\d\d$/.test(text);
  if (isDay && node.operator === 'eq') suggest('on', text, 'wholeDay');
  if (isDay && node.operator === 'le') suggest('on-or-before', text, 'wholeDay');
  if (node.operator === 'eq' && /^%.+%$/.test(text)) suggest('contains', text.slice(1, -1), 'literalPercent');
}

async function otherColumnProblem(scope: Scope, other: Column): Promise<Problem | undefined> {
  const { report, language, target } = scope;
  const { name, path, span = at(0) } = other;
  const kind = kindOf(target?.column);
  // FetchXML's `valueof` names a column of the condition's own table.
  const table = language.hasProperties ? scope.table : target?.table;
  // Where text needs quotes, a bare word is a column, but was more often meant as a value.
  const mayBeValue = language.hasTypedValues && !path.length;
  const isValue = mayBeValue && table && !findProperty(table, name);
  const asText = mayBeValue && kind === 'text' && change(span, language.spell(kind, name));
  if (mayBeValue && /^(?:null|true|false)$/i.test(name)) return error(span, 'lowerCase', name.toLowerCase());
  const asLabel = { ...literal('string', name), span };
  if (isValue && (kind === 'choice' || kind === 'boolean')) return comparedProblem(scope, asLabel, other, 'eq');
  const orText = ({ fixes }: Problem): void => report(error(span, ['columnOrText', name], ...fixes, asText));
  const found = await columnOf({ ...scope, table, report: isValue && asText ? orText : report }, other);
  const otherKind = kindOf(found?.column);
  const differs = kind && otherKind && KINDS[kind].literal !== KINDS[otherKind].literal;
  return differs ? error(span, ['otherType', name], asText) : undefined;
}

async function checkCondition(scope: Scope, condition: Condition): Promise<void> {
  const { operator, column, values } = condition;
  const { queryFunction, appliesTo, values: shape } = OPERATORS[operator];
  const target = await columnOf(scope, column, queryFunction ? true : undefined);
  for (const value of values) scope.seen.values.push({ value, target, test: condition });
  // The app searches a lookup by its name, and a choice by its label.
  if (condition.isSearch) return;
  if (target && !suits(appliesTo, target.column)) {
    const span = condition.spans?.operator ?? spanOf(column);
    const mend = await byOptions({ ...scope, target }, condition);
    scope.report(warning(span, ['unsuitableOperator', appliesTo, target.column.logicalName, target.column.type], mend));
    return;
  }
  const [only, second] = (shape === 'list' || shape === 'range') && kindOf(target?.column) !== 'text' ? values : [];
  const isOneNumber = kindOf(target?.column) === 'number' && /^\d{1,3}(?:,\d{3})+(?:\.\d+)?$/.test(only?.text ?? '');
  if (only && !second && !isOneNumber && /[,;]/.test(only.text)) {
    const items = only.text.split(/[,;]/).map((item) => literal(only.type, item.trim()));
    const mend = fixBy(
      scope,
      only.type === 'untyped' ? 'splitList' : 'splitItems',
      replacing(condition, { values: items }),
    );
    scope.report(error(spanOf(only), ['listInOneValue', scope.language.terms.operator(operator)], mend));
    return;
  }
  for (const value of values) {
    const problem = await argumentProblem({ ...scope, target }, value, operator);
    if (problem) scope.report(problem);
  }
}

/** A search for `1` in a multi-select choice is meant as a search for that option. */
async function byOptions(scope: Scope, node: Condition): Promise<Fix | undefined> {
  const { target, metadata, language } = scope;
  if (!target || kindOf(target.column) !== 'multiSelect' || OPERATORS[node.operator].values !== 'pattern')
    return undefined;
  const options = await metadata.options(target.table.logicalName, target.column);
  const text = node.values[0]?.text.replace(/^%|%$/g, '').trim() ?? '';
  const value = options.find(({ label }) => label.toLowerCase() === text.toLowerCase())?.value.toString() ?? text;
  // Of several options, it is not clear whether any or all are meant.
  if (!/^\d+$/.test(value) && !solePlaceholder(value)) return undefined;
  const operator = node.operator.startsWith('not-') ? 'not-contain-values' : 'contain-values';
  const by = call(operator, node.column, value);
  return fixBy(scope, ['changeTo', language.terms.operator(operator)], { node, by });
}

async function checkLambda(scope: Scope, { collection, variable = '', filter }: Lambda): Promise<void> {
  const { named, report } = scope;
  const path = [...(collection.words ?? [])];
  const name = path.pop();
  if (path.some(({ text }) => text !== '$it' && !named.has(text)))
    report(error(spanOf(collection), 'lambdaBehindLookup'));
  const table = await tableAlong(scope, path);
  const navigation = name && (await navigationOf({ ...scope, table }, name, 'collection'));
  if (name && navigation?.kind === 'manyToOne') report(error(name, ['lookupInLambda', name.text]));
  await checkFilter({ ...scope, named: new Map(named).set(variable, navigation?.target) }, filter);
}
