import { escapeXml } from '../../../query';
import { XML_DECLARATION, SPREADSHEET_NAMESPACE } from './xml';

export const HEADING_STYLE = 1;
/** Keeps text from becoming a formula when its cell is edited. */
const QUOTED_STYLE = 2;
/** Without wrapping, Excel shows a cell's lines as one line. */
const WRAPPED_STYLE = 3;
const FIRST_NUMBER_STYLE = 4;

const FIRST_CUSTOM_FORMAT = 164;
/** Excel takes about 200 number formats. */
const MAX_FORMATS = 150;

/** Gives a cell's XML from after its `r` attribute to its end. The content must be escaped. */
export type Frame = (content: string) => string;

function frame(before: string, after: string): Frame {
  return (content) => before + content + after;
}

const valueFrame = (attribute: string): Frame => frame(`${attribute}><v>`, '</v></c>');
const textFrame = (style: number): Frame =>
  frame(` s="${style}" t="inlineStr"><is><t xml:space="preserve">`, '</t></is></c>');

export const FRAMES = {
  number: valueFrame(''),
  boolean: valueFrame(' t="b"'),
  simpleText: frame(' t="inlineStr"><is><t>', '</t></is></c>'),
  text: textFrame(0),
  quotedText: textFrame(QUOTED_STYLE),
  wrappedText: textFrame(WRAPPED_STYLE),
};

/** The workbook's cell styles. Number formats are added as cells need them. */
export class Styles {
  private readonly formats = new Map<string, Frame>();

  /** Gives a plain number, once there is no room for another format. */
  numberIn(code: string): Frame {
    const known = this.formats.get(code);
    if (known || this.formats.size === MAX_FORMATS) return known ?? FRAMES.number;
    const added = valueFrame(` s="${FIRST_NUMBER_STYLE + this.formats.size}"`);
    this.formats.set(code, added);
    return added;
  }

  toXml(): string {
    const codes = [...this.formats.keys()];
    const list = (name: string, items: readonly string[]): string =>
      items.length ? `<${name} count="${items.length}">${items.join('')}</${name}>` : '';
    const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
    const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
    const style = (format: number, font: number, more = '', content = ''): string =>
      `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0"${more}>${content}</xf>`;
    return [
      `${XML_DECLARATION}<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">`,
      list(
        'numFmts',
        codes.map(
          (code, index) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${escapeXml(code)}"/>`,
        ),
      ),
      list('fonts', [font(''), font('<b/>')]),
      list('fills', [fill('none'), fill('gray125')]),
      list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
      list('cellStyleXfs', [style(0, 0)]),
      list('cellXfs', [
        style(0, 0, ' xfId="0"'),
        style(0, 1, ' xfId="0" applyFont="1"'),
        style(0, 0, ' xfId="0" quotePrefix="1"'),
        style(0, 0, ' xfId="0" quotePrefix="1" applyAlignment="1"', '<alignment wrapText="1"/>'),
        ...codes.map((_, index) => style(FIRST_CUSTOM_FORMAT + index, 0, ' xfId="0" applyNumberFormat="1"')),
      ]),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ].join('');
  }
}
