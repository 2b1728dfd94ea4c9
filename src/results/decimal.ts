import { parseJson, type ExactNumber } from '../web-api/json';

const NUMBER = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;

/** Adds numbers in decimal, so that every digit is kept. The solution checker does not allow `BigInt`. */
export class DecimalSum {
  /** The sum of the digits at each place, before any carry: units, tens and so on, and tenths, hundredths and so on. */
  private readonly whole: number[] = [0];
  private readonly fraction: number[] = [];

  add(value: number | ExactNumber | string, factor: 1 | -1 = 1): this {
    const [, minus, whole = '', fraction = '', exponent = '0'] = NUMBER.exec(value.toString()) ?? [];
    let place = whole.length + Number(exponent);
    for (const digit of whole + fraction) {
      const [sums, at] = --place < 0 ? [this.fraction, -place - 1] : [this.whole, place];
      sums[at] = (sums[at] ?? 0) + (minus ? -factor : factor) * Number(digit);
    }
    return this;
  }

  /** As the same digits in a response would be read. */
  toNumber(): number | ExactNumber {
    return parseJson(this.toString()) as number | ExactNumber;
  }

  /** With as many decimal places as the longest of the numbers had. */
  toString(): string {
    const positive = this.digits(1);
    const digits = positive ?? this.digits(-1) ?? '';
    const point = digits.length - this.fraction.length;
    const whole = digits.slice(0, point).replace(/^0+(?=\d)/, '');
    return (positive ? '' : '-') + whole + (this.fraction.length ? `.${digits.slice(point)}` : '');
  }

  /** Of the sum times `factor`. Undefined where that is below zero. */
  private digits(factor: number): string | undefined {
    let [digits, carry] = ['', 0];
    for (const sum of [...[...this.fraction].reverse(), ...this.whole] as (number | undefined)[]) {
      const total = factor * (sum ?? 0) + carry;
      carry = Math.floor(total / 10);
      digits = String(total - carry * 10) + digits;
    }
    return carry < 0 ? undefined : String(carry) + digits;
  }
}

export function compareNumbers(a: number | ExactNumber, b: number | ExactNumber): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return Math.sign(Number(new DecimalSum().add(a).add(b, -1).toString()));
}

/** By long division, to that many decimal places. Halves go away from zero, unless the rest is to be dropped. */
export function quotient(dividend: DecimalSum, divisor: number, places: number, dropsRest = false): DecimalSum {
  const [, minus, whole = '', fraction = ''] = NUMBER.exec(dividend.toString()) ?? [];
  let [digits, rest] = ['', 0];
  for (const digit of whole + fraction.padEnd(places + 1, '0').slice(0, places + 1)) {
    rest = rest * 10 + Number(digit);
    digits += String(Math.floor(rest / divisor));
    rest %= divisor;
  }
  const factor = minus ? -1 : 1;
  const result = new DecimalSum().add(`${digits.slice(0, -1)}e-${places}`, factor);
  return !dropsRest && digits.slice(-1) >= '5' ? result.add(`1e-${places}`, factor) : result;
}
