/** Chooses each cell's type in the sheet. */
import { FORBIDDEN_IN_XML, type ColumnType } from '../../../query';
import { cellText, isNumber, type Cell } from '../../cell';
import type { ResultColumn } from '../../column';
import { startsLikeFormula } from '../../spreadsheet-text';
import { sheetDate } from './dates';
import { FRAMES, type Frame, type Styles } from './styles';
import { escapeText } from './xml';

export interface CellContext {
  readonly formatted: boolean;
  readonly styles: Styles;
  readonly report: (what: string, column: ResultColumn | undefined) => void;
}

export interface SheetCell {
  readonly frame: Frame;
  /** Escaped. */
  readonly content: string;
}

const MAX_CELL_LENGTH = 32_767;
/** Excel shows zeros in place of any further digit. */
const MAX_DIGITS = 15;
/** From here on, Excel's general format shows an exponent. */
const LARGE_NUMBER = 1e11;
const QUANTITIES: readonly ColumnType[] = ['Integer', 'BigInt', 'Decimal', 'Double', 'Money'];
const AMOUNT = /^(\D*)(\d(?:.*\d)?)(\D*)$/;
/** Most text has nothing to escape or to guard, and one search is quicker than four. */
const NEEDS_CARE = /[^ -\ud7ff]|[&<>_]|^[\s=+@-]|\s$/;

/** Undefined for an empty cell. */
export function sheetCell(cell: Cell, column: ResultColumn | undefined, context: CellContext): SheetCell | undefined {
  const { value } = cell;
  if (value === null) return undefined;
  const type = column?.kind === 'value' ? column.type : undefined;
  const shown = context.formatted ? cell.formatted : undefined;
  const report = (what: string): void => context.report(what, column);

  if (typeof value === 'boolean' && shown === undefined) return { frame: FRAMES.boolean, content: value ? '1' : '0' };
  if (isNumber(value) && (shown === undefined || !type || QUANTITIES.includes(type))) {
    const digits = cellText(cell, false);
    if (type !== 'Double' && significantDigits(digits) > MAX_DIGITS) {
      report(`Numbers of more than ${MAX_DIGITS} digits are stored as text, so that Excel does not round them`);
      return textCell(digits, report);
    }
    const number = Number(digits);
    const format = shown === undefined ? undefined : formatShowing(number, shown);
    // Without metadata, text that does not show the number is a choice's label.
    if (format || type || shown === undefined)
      return numberCell(number, format ?? plainFormat(number, digits), context);
  }
  // Without metadata, a formatted value tells a date from text that looks like one.
  if (typeof value === 'string' && (type ? type === 'DateTime' : cell.formatted !== undefined)) {
    const date = sheetDate(value, shown);
    if (date) return numberCell(date.serial, date.hasTime ? 'yyyy\\-mm\\-dd\\ hh:mm:ss' : 'yyyy\\-mm\\-dd', context);
    if (type) report('Dates before March 1900, and formatted dates that could be misread, are stored as text');
  }
  return textCell(cellText(cell, context.formatted), report);
}

function numberCell(value: number, format: string | undefined, { styles }: CellContext): SheetCell {
  return { frame: format ? styles.numberIn(format) : FRAMES.number, content: String(value) };
}

function textCell(whole: string, report: (what: string) => void): SheetCell {
  let text = whole;
  if (text.length > MAX_CELL_LENGTH) {
    text = text.slice(0, MAX_CELL_LENGTH).replace(/[\ud800-\udbff]$/, '');
    report("Text is cut at Excel's limit of 32,767 characters (CSV and JSON keep all of it)");
  }
  if (!NEEDS_CARE.test(text)) return { frame: FRAMES.simpleText, content: text };
  if (FORBIDDEN_IN_XML.test(text)) report("Characters that XML forbids are stored in Excel's _x0000_ notation");
  const oneLine = startsLikeFormula(text) ? FRAMES.quotedText : FRAMES.text;
  return { frame: text.includes('\n') ? FRAMES.wrappedText : oneLine, content: escapeText(text) };
}

function significantDigits(digits: string): number {
  return digits.length <= MAX_DIGITS ? digits.length : digits.replace(/e.*|\D/g, '').replace(/^0+/, '').length;
}

function plainFormat(value: number, digits: string): string | undefined {
  return Math.abs(value) < LARGE_NUMBER ? undefined : `0${decimalPlaces(digits.split('.')[1]?.length ?? 0)}`;
}

/** A number format with the org's currency sign and decimal places; undefined where `shown` is not this number. */
function formatShowing(value: number, shown: string): string | undefined {
  const [, before = '', figures = '', after = ''] = AMOUNT.exec(shown) ?? [];
  const digits = figures.replace(/\D/g, '');
  const size = Math.abs(value);
  const lastGroup = /\D(\d+)$/.exec(figures)?.[1]?.length ?? 0;
  // The last group is either decimals or thousands.
  const places = [0, lastGroup].find(
    (each) => digits && Math.abs(Number(digits) / 10 ** each - size) <= 0.51 / 10 ** each,
  );
  if (places === undefined) return undefined;
  const literal = (text: string): string => {
    const sign = text.replace(/[-\u2212()"\p{C}]/gu, '');
    return sign && `"${sign}"`;
  };
  const isGrouped = size < 1000 || figures.length > digits.length + (places ? 1 : 0);
  return `${literal(before)}${isGrouped ? '#,##0' : '0'}${decimalPlaces(places)}${literal(after)}`;
}

function decimalPlaces(count: number): string {
  return count ? `.${'0'.repeat(count)}` : '';
}
