/** Comparisons with a constant. */
import { compare, isFilled, type Test } from '../../../model/filters';
import type { ComparisonOperator } from '../../../model/operators';
import { compareTexts, isInOrder } from '../../../model/passing';
import { literal } from '../../../model/tree';
import { kindOf } from '../../../model/values';
import { Evaluator, type Constant } from './constants';
import type { Context } from './context';
import { DAY, floorTo } from './dates';
import { compareNumberTexts, truncated } from './numbers';
import { dateValue, timeFor, valueFor, type Subject, type Value } from './values';
import { allOf, anyOf, type Verdict } from './verdicts';

/** A year or a day. `end` is where the next one starts. With a `side`, the constant lies off its start. */
interface Period {
  readonly start: number;
  readonly end: number;
  readonly side: number;
}

export function withConstant(
  context: Context,
  subject: Subject,
  operator: ComparisonOperator,
  constant: Constant,
  decide: (test: Test) => Verdict,
): Verdict {
  if (constant.type === 'null') return false;
  if (kindOf(subject) === 'multiSelect') context.refuse(constant.span, ['sqlMultiSelect', subject.name]);
  const beside = (written: ComparisonOperator, side: number, test: (sign: ComparisonOperator) => Verdict): Verdict => {
    if (!side) return test(written);
    // Between two values that the column can hold, none is equal, and `>` is as good as `>=`.
    if (written === 'eq' || written === 'ne') return written === 'ne' && decide(isFilled(subject.column));
    const isAbove = written.startsWith('g');
    return test(side > 0 ? (isAbove ? 'gt' : 'le') : isAbove ? 'ge' : 'lt');
  };
  const withValue = (written: ComparisonOperator, { text, side }: Value): Verdict =>
    beside(written, side, (sign) => decide(compare(subject.column, sign, literal('untyped', text))));
  if (!subject.grain) return withValue(operator, valueFor(context, subject, constant));

  const { start, end, side } = periodOf(context, subject, constant);
  const test = (sign: ComparisonOperator, time: number): Verdict => withValue(sign, dateValue(context, subject, time));
  return beside(operator, side, (sign) => {
    if (sign === 'eq') return allOf([test('ge', start), test('lt', end)]);
    if (sign === 'ne') return anyOf([test('lt', start), test('ge', end)]);
    return test(sign.startsWith('g') ? 'ge' : 'lt', sign === 'gt' || sign === 'le' ? end : start);
  });
}

/** The year or the day that a constant names. */
function periodOf(context: Context, subject: Subject, constant: Constant): Period {
  if (subject.grain === 'year') {
    const { text, side } = truncated(new Evaluator(context).numberOf(constant), 0);
    // No row has a year beyond these, and a `Date` cannot hold every number.
    const year = Math.min(Math.max(Number(text), 1000), 10_000);
    return { start: Date.UTC(year, 0), end: Date.UTC(year + 1, 0), side };
  }
  if (constant.type === 'date' && constant.isLocal && !subject.isLocal) context.refuse(constant.span, 'sqlUserTime');
  const time = timeFor(context, subject, constant);
  const start = floorTo(time, DAY);
  return { start, end: start + DAY, side: Number(time > start) };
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
