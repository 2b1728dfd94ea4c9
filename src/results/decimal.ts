import type { ExactNumber } from '../web-api/json';

const NUMBER = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;

/** Adds numbers in decimal, so that every digit is kept. The solution checker does not allow `BigInt`. */
export class DecimalSum {
  /** The sum of the digits at each place, before any carry: units, tens and so on, and tenths, hundredths and so on. */
  private readonly whole: number[] = [0];
  private readonly fraction: number[] = [];

  add(value: number | ExactNumber, factor: 1 | -1 = 1): this {
    const [, minus, whole = '', fraction = '', exponent = '0'] = NUMBER.exec(value.toString()) ?? [];
    let place = whole.length + Number(exponent);
    for (const digit of whole + fraction) {
      const [sums, at] = --place < 0 ? [this.fraction, -place - 1] : [this.whole, place];
      sums[at] = (sums[at] ?? 0) + (minus ? -factor : factor) * Number(digit);
    }
    return this;
  }

  sign(): number {
    return Math.sign(Number(this.toString()));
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
