/** Comparisons with a constant. */
import { compare, isFilled, type Test } from '../../../model/filters';
import type { ComparisonOperator } from '../../../model/operators';
import { compareTexts, isInOrder } from '../../../model/passing';
import { literal } from '../../../model/tree';
import { kindOf } from '../../../model/values';
import { Evaluator, type Constant } from './constants';
import type { Context } from './context';
import { DAY, floorTo, isInRange } from './dates';
import { compareNumberTexts, truncated } from './numbers';
import { spellTime, timeFor, valueFor, type Subject, type Value } from './values';
import { allOf, anyOf, type Verdict } from './verdicts';

/** `end` is where the next year or day starts. */
type Period = Value & { readonly end?: string };

export function withConstant(
  context: Context,
  subject: Subject,
  operator: ComparisonOperator,
  constant: Constant,
  decide: (test: Test) => Verdict,
): Verdict {
  if (constant.type === 'null') return false;
  if (kindOf(subject) === 'multiSelect') context.refuse(constant.span, ['sqlMultiSelect', subject.name]);
  const test = (sign: ComparisonOperator, text: string): Verdict =>
    decide(compare(subject.column, sign, literal('untyped', text)));
  const {
    text: start,
    end,
    side,
  }: Period = subject.grain ? periodOf(context, subject, constant) : valueFor(context, subject, constant);
  // Between two values that the column can hold, none is equal, and `>` is as good as `>=`.
  if (side && operator === 'eq') return false;
  if (side && operator === 'ne') return decide(isFilled(subject.column));
  const isAbove = operator.startsWith('g');
  const sign = side ? (side > 0 ? (isAbove ? 'gt' : 'le') : isAbove ? 'ge' : 'lt') : operator;
  if (end === undefined) return test(sign, start);
  if (sign === 'eq') return allOf([test('ge', start), test('lt', end)]);
  if (sign === 'ne') return anyOf([test('lt', start), test('ge', end)]);
  return test(isAbove ? 'ge' : 'lt', sign === 'gt' || sign === 'le' ? end : start);
}

/** The year or the day that a constant names: its first moment, and the first of the next. */
function periodOf(context: Context, subject: Subject, constant: Constant): Period {
  const period = (start: number, end: number, side: number): Period => {
    if (!isInRange(start) || !isInRange(end)) context.refuse(constant.span, 'sqlNoResult');
    return { text: spellTime(context, subject, start), end: spellTime(context, subject, end), side };
  };
  if (subject.grain === 'year') {
    const { text, side } = truncated(new Evaluator(context).numberOf(constant), 0);
    const startOf = (year: number): number => new Date(0).setUTCFullYear(year);
    return period(startOf(Number(text)), startOf(Number(text) + 1), side);
  }
  if (constant.type === 'date' && constant.isLocal) context.refuse(constant.span, 'sqlUserTime');
  const time = timeFor(context, subject, constant);
  const day = floorTo(time, DAY);
  return period(day, day + DAY, Number(time > day));
}

export function compareConstants(context: Context, a: Constant, operator: ComparisonOperator, b: Constant): boolean {
  if (a.type === 'null' || b.type === 'null') return false;
  const evaluator = new Evaluator(context);
  const types = [a.type, b.type];
  if (types.includes('date')) return isInOrder(operator, evaluator.timeOf(a) - evaluator.timeOf(b));
  if (types.includes('number'))
    return isInOrder(operator, compareNumberTexts(evaluator.numberOf(a), evaluator.numberOf(b)));
  return isInOrder(operator, compareTexts(evaluator.textOf(a), evaluator.textOf(b)));
}
