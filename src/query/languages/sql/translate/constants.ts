/** Works out an expression that names no column, by T-SQL's rules. */
import { messages } from '../../../../messages';
import { asWritten } from '../../../model/placeholders';
import { misspelt } from '../../../model/problem';
import { closestWords } from '../../../model/spelling';
import type { Span } from '../../../model/syntax';
import { datePartOf, FUNCTION_OPERATORS, functionName, operatorCalled, USER_TIME, type DatePart } from '../functions';
import type { Arithmetic, Call, Expression } from '../statement';
import type { Context } from './context';
import { addTo, DAY, DAY_ZERO, difference, floorTo, isInRange, partOfDate, readDate, SECOND } from './dates';
import { calculate, plainNumber } from './numbers';

export type Constant = { readonly span: Span } & (
  | { readonly type: 'null' }
  | { readonly type: 'number' | 'text'; readonly text: string }
  /** With `isLocal`, the time is on the user's clock. */
  | { readonly type: 'date'; readonly time: number; readonly isLocal?: boolean }
  /** A text with stand-ins, for parameters that have no value yet. */
  | { readonly type: 'open'; readonly text: string }
);

type Result = number | { readonly time: number; readonly isLocal?: boolean } | string;

/** Reads a function's arguments, by their places. */
interface Arguments {
  whole(index: number): number;
  date(index: number): number;
  text(index: number): string;
  part(): DatePart;
  now(): number;
}

const now = { counts: [0], work: (given: Arguments): Result => ({ time: given.now() }) };
const partOf = (part: DatePart): (typeof FUNCTIONS)[string] => ({
  counts: [1],
  work: (given) => partOfDate(part, given.date(0)),
});

const FUNCTIONS: Readonly<Record<string, { readonly counts: readonly number[]; work(given: Arguments): Result }>> = {
  getdate: now,
  getutcdate: now,
  sysdatetime: now,
  sysutcdatetime: now,
  dateadd: { counts: [3], work: (given) => ({ time: addTo(given.date(2), given.part(), given.whole(1)) }) },
  datediff: { counts: [3], work: (given) => difference(given.part(), given.date(1), given.date(2)) },
  datepart: { counts: [2], work: (given) => partOfDate(given.part(), given.date(1)) },
  year: partOf('year'),
  month: partOf('month'),
  day: partOf('day'),
  datefromparts: {
    counts: [3],
    work: (given) => ({
      time: readDate([0, 1, 2].map((index) => String(given.whole(index)).padStart(2, '0')).join('-')) ?? NaN,
    }),
  },
  eomonth: {
    counts: [1, 2],
    work(given) {
      const date = new Date(given.date(0));
      return { time: Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + given.whole(1) + 1, 0) };
    },
  },
  cast: {
    counts: [2],
    work(given) {
      const type = given.text(1);
      if (type === 'date') return { time: floorTo(given.date(0), DAY) };
      if (/^datetime(?:2|offset)?$/.test(type)) return { time: given.date(0) };
      return /^(?:big)?int$/.test(type) ? given.whole(0) : type === 'uniqueidentifier' ? given.text(0) : NaN;
    },
  },
  [USER_TIME]: { counts: [1], work: (given) => ({ time: given.date(0), isLocal: true }) },
};

export class Evaluator {
  /** `isNumeric`: the result is compared with a number, so a parameter that looks like one is one. */
  constructor(
    private readonly context: Context,
    private readonly isNumeric = false,
  ) {}

  evaluate(expression: Expression): Constant {
    const { context } = this;
    const { span } = expression;
    switch (expression.kind) {
      case 'null':
        return { type: 'null', span };
      case 'text':
        return { type: 'text', text: expression.text, span };
      case 'number':
        return { type: 'number', text: this.numberOf({ type: 'text', text: expression.text, span }), span };
      case 'parameter': {
        const text = context.setting.parameter?.(asWritten(expression.text));
        if (text === undefined) return { type: 'open', text: expression.text, span };
        const number = this.isNumeric ? plainNumber(text) : undefined;
        return number === undefined ? { type: 'text', text, span } : { type: 'number', text: number, span };
      }
      case 'arithmetic':
        return this.arithmetic(expression);
      case 'call':
        return this.call(expression);
      default:
        return context.refuse(span, 'sqlNotConstant');
    }
  }

  numberOf(constant: Constant): string {
    if (constant.type === 'number') return constant.text;
    return (
      plainNumber(this.textOf(constant)) ?? this.context.refuse(constant.span, ['sqlNotANumber', this.textOf(constant)])
    );
  }

  /** A count, as for `TOP`. */
  countOf(expression: Expression): number {
    const text = this.numberOf(new Evaluator(this.context, true).evaluate(expression));
    return /^\d+$/.test(text) ? Number(text) : this.context.refuse(expression.span, 'sqlTakesCount');
  }

  textOf(constant: Constant): string {
    if (constant.type === 'open') this.context.refuse(constant.span, 'sqlNeedsValue');
    return 'text' in constant ? constant.text : this.context.refuse(constant.span, 'sqlWrongType');
  }

  timeOf(constant: Constant): number {
    if (constant.type === 'date')
      return constant.isLocal ? this.context.refuse(constant.span, 'sqlUserTime') : constant.time;
    if (constant.type === 'number') return DAY_ZERO + Number(constant.text) * DAY;
    return (
      readDate(this.textOf(constant)) ?? this.context.refuse(constant.span, ['sqlNotADate', this.textOf(constant)])
    );
  }

  private arithmetic({ operator, left, right, span }: Arithmetic): Constant {
    const inner = operator === '+' ? this : new Evaluator(this.context, true);
    const [a, b] = [inner.evaluate(left), inner.evaluate(right)];
    if (a.type === 'null' || b.type === 'null') return { type: 'null', span };
    const [date, days] = operator === '+' && b.type === 'date' ? [b, a] : [a, b];
    if (date.type === 'date' && days.type !== 'date' && /[+-]/.test(operator))
      return this.resultOf(
        { ...date, time: date.time + Number(this.numberOf(days)) * (operator === '-' ? -DAY : DAY) },
        span,
      );
    const joinsText = operator === '+' && 'text' in a && 'text' in b && a.type !== 'number' && b.type !== 'number';
    const isOpen = a.type === 'open' || b.type === 'open';
    if (joinsText && !(isOpen && this.isNumeric))
      return { type: isOpen ? 'open' : 'text', text: a.text + b.text, span };
    const text = calculate(this.numberOf(a), operator, this.numberOf(b));
    return text === undefined ? this.context.refuse(span, 'sqlArithmetic') : { type: 'number', text, span };
  }

  private call(call: Call): Constant {
    const { context } = this;
    const { name, values, span } = call;
    if (name.text === 'concat') return this.concat(call);
    const definition = Object.keys(FUNCTIONS).includes(name.text) ? FUNCTIONS[name.text] : undefined;
    if (operatorCalled(call)) context.refuse(span, ['sqlOperatorFunction', name.text]);
    if (!definition) {
      const near = closestWords(name.text, [...Object.keys(FUNCTIONS), ...FUNCTION_OPERATORS.map(functionName)]);
      return context.reject(misspelt(name, ['sqlUnknownFunction', name.text.toUpperCase()], near));
    }
    if (!definition.counts.includes(values.length))
      context.refuse(span, ['sqlArguments', name.text.toUpperCase(), definition.counts]);
    const given = values.map((each) => new Evaluator(context).evaluate(each));
    if (given.some(({ type }) => type === 'null')) return { type: 'null', span };
    const [first] = given;
    if (name.text === USER_TIME && first?.type === 'text' && /Z$|:.*[+-]/i.test(first.text.trim()))
      context.refuse(span, 'sqlUserTime');
    const at = (index: number): Constant => given[index] ?? { type: 'number', text: '0', span };
    const result = definition.work({
      whole: (index) => Math.trunc(Number(this.numberOf(at(index)))),
      date: (index) => this.timeOf(at(index)),
      text: (index) => this.textOf(at(index)),
      part: () => datePartOf(values[0]) ?? context.refuse(at(0).span, 'sqlDatePart'),
      now() {
        // Dataverse keeps whole seconds.
        const time = floorTo(context.setting.now, SECOND);
        context.differences.add(messages.sql.fixedNow(new Date(time).toISOString().replace('.000', '')));
        return time;
      },
    });
    return this.resultOf(result, span);
  }

  /** Unlike `+`, this passes over a null. */
  private concat({ values, span }: Call): Constant {
    const pieces = values
      .map((each) => new Evaluator(this.context).evaluate(each))
      .filter(({ type }) => type !== 'null');
    const text = pieces.map((each) => (each.type === 'open' ? each.text : this.textOf(each))).join('');
    return { type: pieces.some(({ type }) => type === 'open') ? 'open' : 'text', text, span };
  }

  private resultOf(result: Result, span: Span): Constant {
    if (typeof result === 'string') return { type: 'text', text: result, span };
    if (typeof result === 'number' ? !Number.isSafeInteger(result) : !isInRange(result.time))
      this.context.refuse(span, 'sqlNoResult');
    return typeof result === 'number'
      ? { type: 'number', text: String(result), span }
      : { ...result, type: 'date', span };
  }
}
