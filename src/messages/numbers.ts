/** How the page writes its own numbers. The values in a result are formatted by the org. */

const LOCALE = 'en-US';

export function formatNumber(value: number): string {
  return value.toLocaleString(LOCALE);
}

/** With one decimal place, and no separator between thousands. */
export function formatDecimal(value: number): string {
  return Number(value.toFixed(1)).toLocaleString(LOCALE, { minimumFractionDigits: 1, useGrouping: false });
}
