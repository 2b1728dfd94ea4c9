/** The parts of a workbook around its rows. */
import { messages } from '../../../messages';
import { HEADING_STYLE } from './styles';
import { columnLetters, escapeText, SPREADSHEET_NAMESPACE, XML_DECLARATION } from './xml';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export interface SheetColumn {
  readonly heading: string;
  /** In characters. */
  readonly width: number;
}

/** Sheets count from 1. */
export function sheetPath(number: number): string {
  return `xl/worksheets/sheet${number}.xml`;
}

/** All that stands before a sheet's second row. */
export function sheetHead(columns: readonly SheetColumn[]): string {
  const widths = columns.map(
    ({ width }, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  const headings = columns.map(
    ({ heading }, index) =>
      `<c r="${columnLetters(index)}1" s="${HEADING_STYLE}" t="inlineStr"><is><t>${escapeText(heading)}</t></is></c>`,
  );
  return (
    `${XML_DECLARATION}<worksheet xmlns="${SPREADSHEET_NAMESPACE}">` +
    '<sheetViews><sheetView workbookViewId="0">' +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    (widths.length ? `<cols>${widths.join('')}</cols>` : '') +
    `<sheetData><row r="1">${headings.join('')}</row>`
  );
}

export function sheetTail(columnCount: number, rowCount: number): string {
  return `</sheetData>${columnCount ? `<autoFilter ref="${rangeOf(columnCount, rowCount)}"/>` : ''}</worksheet>`;
}

/** The other files of the zip, by path. */
export function workbookFiles(
  columnCount: number,
  rowCounts: readonly number[],
  styles: string,
): Record<string, string> {
  const eachSheet = (print: (number: number, rowCount: number) => string): string =>
    rowCounts.map((rowCount, index) => print(index + 1, rowCount)).join('');
  const override = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;
  const relationships = (items: string): string =>
    `${XML_DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items}</Relationships>`;
  const relationship = (number: number, type: string, target: string): string =>
    `<Relationship Id="rId${number}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`;
  // Excel needs this name to sort by a filter.
  const filterRanges = eachSheet(
    (number, rowCount) =>
      `<definedName name="_xlnm._FilterDatabase" localSheetId="${number - 1}" hidden="1">` +
      `'${messages.excel.sheetName(number)}'!${rangeOf(columnCount, rowCount, '$')}</definedName>`,
  );
  return {
    '[Content_Types].xml':
      `${XML_DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      override('xl/workbook.xml', 'sheet.main') +
      override('xl/styles.xml', 'styles') +
      `${eachSheet((number) => override(sheetPath(number), 'worksheet'))}</Types>`,
    '_rels/.rels': relationships(relationship(1, 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml':
      `${XML_DECLARATION}<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">` +
      '<bookViews><workbookView/></bookViews><sheets>' +
      eachSheet(
        (number) => `<sheet name="${messages.excel.sheetName(number)}" sheetId="${number}" r:id="rId${number}"/>`,
      ) +
      `</sheets>${columnCount ? `<definedNames>${filterRanges}</definedNames>` : ''}</workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(
      eachSheet((number) => relationship(number, 'worksheet', sheetPath(number).slice('xl/'.length))) +
        relationship(rowCounts.length + 1, 'styles', 'styles.xml'),
    ),
    'xl/styles.xml': styles,
  };
}

/** The headings and all rows. */
function rangeOf(columnCount: number, rowCount: number, anchor = ''): string {
  return `${anchor}A${anchor}1:${anchor}${columnLetters(Math.max(columnCount, 1) - 1)}${anchor}${rowCount + 1}`;
}
