/** Every operator, under its FetchXML name, with its OData spelling and the values that it takes. */

export const COMPARISON_OPERATORS = ['eq', 'ne', 'gt', 'ge', 'lt', 'le'] as const;
export type ComparisonOperator = (typeof COMPARISON_OPERATORS)[number];

export const CRM_NAMESPACE = 'Microsoft.Dynamics.CRM.';

/** `pattern` is text with live wildcards; `range` is two values; `list` is one or more. */
export type OperatorValues =
  'none' | 'pattern' | 'text' | 'integer' | 'periodAndYear' | 'date' | 'guid' | 'range' | 'list';

export interface OperatorDefinition {
  readonly values: OperatorValues;
  readonly appliesTo: 'any' | 'text' | 'date' | 'reference' | 'integer' | 'multiSelect';
  /** OData's `Microsoft.Dynamics.CRM.` function, without that prefix. */
  readonly queryFunction?: string;
  /** OData's own string function. */
  readonly stringFunction?: string;
  /** FetchXML has no operator of this name. */
  readonly odataOnly?: boolean;
}

const date = (queryFunction: string, values: OperatorValues = 'none'): OperatorDefinition => ({
  queryFunction,
  values,
  appliesTo: 'date',
});
const reference = (queryFunction: string, values: OperatorValues = 'none'): OperatorDefinition => ({
  queryFunction,
  values,
  appliesTo: 'reference',
});
const PATTERN: OperatorDefinition = { values: 'pattern', appliesTo: 'text' };

const DEFINITIONS = {
  like: PATTERN,
  'not-like': PATTERN,
  contains: { ...PATTERN, stringFunction: 'contains', odataOnly: true },
  'begins-with': { ...PATTERN, stringFunction: 'startswith' },
  'not-begin-with': PATTERN,
  'ends-with': { ...PATTERN, stringFunction: 'endswith' },
  'not-end-with': PATTERN,
  'full-text-contains': { queryFunction: 'Contains', values: 'text', appliesTo: 'text', odataOnly: true },
  in: { queryFunction: 'In', values: 'list', appliesTo: 'any' },
  'not-in': { queryFunction: 'NotIn', values: 'list', appliesTo: 'any' },
  between: { queryFunction: 'Between', values: 'range', appliesTo: 'any' },
  'not-between': { queryFunction: 'NotBetween', values: 'range', appliesTo: 'any' },
  'contain-values': { queryFunction: 'ContainValues', values: 'list', appliesTo: 'multiSelect' },
  'not-contain-values': { queryFunction: 'DoesNotContainValues', values: 'list', appliesTo: 'multiSelect' },

  on: date('On', 'date'),
  'on-or-before': date('OnOrBefore', 'date'),
  'on-or-after': date('OnOrAfter', 'date'),
  yesterday: date('Yesterday'),
  today: date('Today'),
  tomorrow: date('Tomorrow'),
  'last-seven-days': date('Last7Days'),
  'next-seven-days': date('Next7Days'),
  'last-week': date('LastWeek'),
  'this-week': date('ThisWeek'),
  'next-week': date('NextWeek'),
  'last-month': date('LastMonth'),
  'this-month': date('ThisMonth'),
  'next-month': date('NextMonth'),
  'last-year': date('LastYear'),
  'this-year': date('ThisYear'),
  'next-year': date('NextYear'),
  'last-fiscal-period': date('LastFiscalPeriod'),
  'this-fiscal-period': date('ThisFiscalPeriod'),
  'next-fiscal-period': date('NextFiscalPeriod'),
  'last-fiscal-year': date('LastFiscalYear'),
  'this-fiscal-year': date('ThisFiscalYear'),
  'next-fiscal-year': date('NextFiscalYear'),
  'last-x-hours': date('LastXHours', 'integer'),
  'last-x-days': date('LastXDays', 'integer'),
  'last-x-weeks': date('LastXWeeks', 'integer'),
  'last-x-months': date('LastXMonths', 'integer'),
  'last-x-years': date('LastXYears', 'integer'),
  'last-x-fiscal-periods': date('LastXFiscalPeriods', 'integer'),
  'last-x-fiscal-years': date('LastXFiscalYears', 'integer'),
  'next-x-hours': date('NextXHours', 'integer'),
  'next-x-days': date('NextXDays', 'integer'),
  'next-x-weeks': date('NextXWeeks', 'integer'),
  'next-x-months': date('NextXMonths', 'integer'),
  'next-x-years': date('NextXYears', 'integer'),
  'next-x-fiscal-periods': date('NextXFiscalPeriods', 'integer'),
  'next-x-fiscal-years': date('NextXFiscalYears', 'integer'),
  'olderthan-x-minutes': date('OlderThanXMinutes', 'integer'),
  'olderthan-x-hours': date('OlderThanXHours', 'integer'),
  'olderthan-x-days': date('OlderThanXDays', 'integer'),
  'olderthan-x-weeks': date('OlderThanXWeeks', 'integer'),
  'olderthan-x-months': date('OlderThanXMonths', 'integer'),
  'olderthan-x-years': date('OlderThanXYears', 'integer'),
  'in-fiscal-year': date('InFiscalYear', 'integer'),
  'in-fiscal-period': date('InFiscalPeriod', 'integer'),
  'in-fiscal-period-and-year': date('InFiscalPeriodAndYear', 'periodAndYear'),
  'in-or-before-fiscal-period-and-year': date('InOrBeforeFiscalPeriodAndYear', 'periodAndYear'),
  'in-or-after-fiscal-period-and-year': date('InOrAfterFiscalPeriodAndYear', 'periodAndYear'),

  'eq-userid': reference('EqualUserId'),
  'ne-userid': reference('NotEqualUserId'),
  'eq-businessid': reference('EqualBusinessId'),
  'ne-businessid': reference('NotEqualBusinessId'),
  'eq-role-businessid': { ...reference('EqualRoleBusinessId'), odataOnly: true },
  'eq-userteams': reference('EqualUserTeams'),
  'eq-useroruserteams': reference('EqualUserOrUserTeams'),
  'eq-useroruserhierarchy': reference('EqualUserOrUserHierarchy'),
  'eq-useroruserhierarchyandteams': reference('EqualUserOrUserHierarchyAndTeams'),
  'eq-userlanguage': { queryFunction: 'EqualUserLanguage', values: 'none', appliesTo: 'integer' },
  above: reference('Above', 'guid'),
  'eq-or-above': reference('AboveOrEqual', 'guid'),
  under: reference('Under', 'guid'),
  'eq-or-under': reference('UnderOrEqual', 'guid'),
  'not-under': reference('NotUnder', 'guid'),
} satisfies Record<string, OperatorDefinition>;

export type ConditionOperator = keyof typeof DEFINITIONS;

export const OPERATORS: Readonly<Record<ConditionOperator, OperatorDefinition>> = DEFINITIONS;
export const CONDITION_OPERATORS = Object.keys(OPERATORS) as readonly ConditionOperator[];

export function isComparisonOperator(name: string): name is ComparisonOperator {
  return COMPARISON_OPERATORS.some((operator) => operator === name);
}

export function fetchXmlOperator(name: string): ConditionOperator | undefined {
  return CONDITION_OPERATORS.find((operator) => operator === name && !OPERATORS[operator].odataOnly);
}

/** The name under which OData calls an operator, if it can. */
export function odataFunctionName(operator: ConditionOperator): string | undefined {
  const { queryFunction, stringFunction } = OPERATORS[operator];
  return queryFunction ? CRM_NAMESPACE + queryFunction : stringFunction;
}

export function odataOperator(functionName: string): ConditionOperator | undefined {
  return CONDITION_OPERATORS.find((operator) => odataFunctionName(operator) === functionName);
}

/** A query function's parameters after `PropertyName`. */
export function valueParameters(values: OperatorValues): readonly string[] {
  if (values === 'none') return [];
  if (values === 'periodAndYear') return ['PropertyValue1', 'PropertyValue2'];
  return values === 'list' || values === 'range' ? ['PropertyValues'] : ['PropertyValue'];
}

/** How many values an operator expects, where `count` is not that many. */
export function expectedValues(values: OperatorValues, count: number): 'none' | 'one' | 'two' | 'some' | undefined {
  if (values === 'list') return count > 0 ? undefined : 'some';
  if (values === 'none') return count === 0 ? undefined : 'none';
  if (values === 'range' || values === 'periodAndYear') return count === 2 ? undefined : 'two';
  return count === 1 ? undefined : 'one';
}
