/** T-SQL's arithmetic on numbers, which stay text so that no digit is lost. */

/** A number is `units` times ten to the minus `scale`. */
interface Scaled {
  readonly units: number;
  readonly scale: number;
}

/** T-SQL gives a quotient at least so many decimal places. */
const MIN_QUOTIENT_SCALE = 6;
const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;

/** In plain digits. One that was written with a point or an exponent keeps a point, and so is no whole number. */
export function plainNumber(written: string): string | undefined {
  const [, sign, whole = '', fraction, exponent] = NUMBER.exec(written.trim()) ?? [];
  if (!whole && !fraction) return undefined;
  if (!exponent)
    return `${sign === '-' ? sign : ''}${whole.replace(/^0+(?=\d)/, '') || '0'}${fraction === undefined ? '' : `.${fraction || '0'}`}`;
  const digits = { useGrouping: false, minimumFractionDigits: 1, maximumFractionDigits: 20 };
  return Number.isFinite(Number(written)) ? Number(written).toLocaleString('en', digits) : undefined;
}

/** Undefined for a division by zero, and for more digits than can be kept exactly. */
export function calculate(left: string, operator: string, right: string): string | undefined {
  const [a, b] = [scaled(left), scaled(right)];
  const common = Math.max(a.scale, b.scale);
  const [first, second] = [widened(a, common), widened(b, common)];
  const exact = (units: number, scale: number, ...inputs: number[]): string | undefined =>
    [units, ...inputs].every(Number.isSafeInteger) ? textOf({ units, scale }) : undefined;
  if (operator === '*') return exact(a.units * b.units, a.scale + b.scale, a.units, b.units);
  if (operator !== '/') {
    const units = operator === '%' ? first % second : first + (operator === '-' ? -second : second);
    return exact(units, common, first, second);
  }
  // Whole numbers give a whole number. Either way the rest is dropped.
  const scale = common && Math.max(MIN_QUOTIENT_SCALE, a.scale + String(Math.abs(b.units)).length + 1);
  const dividend = a.units * 10 ** (scale + b.scale - a.scale);
  return exact((dividend - (dividend % b.units)) / b.units, scale, dividend, b.units);
}

/** The number without the places past `places`, and on which side of that the number itself lies. */
export function truncated(number: string, places: number): { text: string; side: number } {
  const [whole = '', fraction = ''] = number.split('.');
  const kept = fraction.slice(0, places).replace(/0+$/, '');
  const side = /[1-9]/.test(fraction.slice(places)) ? (whole.startsWith('-') ? -1 : 1) : 0;
  return { text: kept ? `${whole}.${kept}` : whole.replace(/^-0$/, '0'), side };
}

export function compareNumberTexts(a: string, b: string): number {
  return Number(calculate(a, '-', b) ?? Number(a) - Number(b));
}

function scaled(number: string): Scaled {
  const [whole = '', fraction = ''] = number.split('.');
  return { units: Number(whole + fraction), scale: fraction.length };
}

function widened({ units, scale }: Scaled, wanted: number): number {
  return units * 10 ** (wanted - scale);
}

function textOf({ units, scale }: Scaled): string {
  const digits = String(Math.abs(units)).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${units < 0 ? '-' : ''}${digits.slice(0, point)}${scale ? `.${digits.slice(point)}` : ''}`;
}
