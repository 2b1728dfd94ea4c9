import fc from 'fast-check';
import { valueColumn } from '../../../src/results/column';
import { defaultSeparator } from '../../../src/results/export/csv';
import { EXPORT_FORMATS } from '../../../src/results/export/formats';
import { ExactNumber } from '../../../src/web-api/json';
import { readCsv, readExcel, readJson, unzip } from './readers';

const columnsNamed = (...names) => names.map((name) => valueColumn({ path: [] }, name, [name], name));
const cellsOf = (values) => values.map((value) => ({ value }));

async function write(label, slices, options = {}) {
  const format = EXPORT_FORMATS.find((each) => each.label === label);
  const writer = format.createWriter({ formatted: false, locale: 'en-US', ...options });
  for (const [rows, columns] of slices) await writer.write(rows, columns);
  const { parts, notes } = await writer.finish(slices.at(-1)[1]);
  return { blob: new Blob(parts), notes };
}

const writeCell = (label, cell, { type = undefined, ...options } = {}) =>
  write(label, [[[[cell]], [{ ...columnsNamed('x')[0], type }]]], { formatted: 'formatted' in cell, ...options });

test('a later column with the same display name is told apart from the first', async () => {
  const [a, b] = columnsNamed('a', 'b').map((column) => ({ ...column, displayName: '=Name' }));
  const slices = [
    [[cellsOf([1])], [a]],
    [[cellsOf([2, 3])], [a, b]],
  ];
  const [csv, excel] = await Promise.all(['CSV', 'Excel'].map((label) => write(label, slices, { displayNames: true })));
  expect((await readCsv(csv.blob))[0]).toEqual(["'=Name (a)", "'=Name (b)"]);
  expect((await readExcel(excel.blob)).cells[0]).toEqual(['=Name (a)', '=Name (b)']);
});

describe('any cells, with columns that appear on the way', () => {
  const awkward = [...'",;\t\r\n &<>\'=-+@\\\0\x01\x1f\ufeff\uffffé日😀', '_x0041_', '_x004', ']]>', '007', '\r\n'];
  const text = fc.array(fc.constantFrom(...awkward), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
  const number = fc.integer({ min: -1e9, max: 1e9 }).map((units) => units / 100);
  const value = fc.oneof(text, text, number, fc.boolean(), fc.constant(null));
  const pages = fc.array(fc.array(fc.array(value, { minLength: 4, maxLength: 4 }), { maxLength: 4 }), {
    minLength: 1,
    maxLength: 4,
  });
  const NAMES = ['a', 'b "x"', 'c,<;', 'д'];

  const check = (label, verify, options = {}) =>
    fc.assert(
      fc.asyncProperty(pages, async (generated) => {
        const names = NAMES.slice(0, generated.length);
        const slices = generated.map((rows, index) => [
          rows.map((row) => cellsOf(row.slice(0, index + 1))),
          columnsNamed(...names.slice(0, index + 1)),
        ]);
        const rows = generated.flatMap((page, index) =>
          page.map((row) => names.map((_, at) => (at <= index ? row[at] : null))),
        );
        await verify((await write(label, slices, options)).blob, names, rows);
      }),
      { seed: 6, numRuns: 60 },
    );

  test.each([',', ';'])('come back from CSV with %s', (separator) => {
    const field = (each) =>
      typeof each === 'string' && /^[\t\r]|^\s*[=+@-]/.test(each) ? `'${each}` : `${each ?? ''}`;
    const verify = async (blob, names, rows) =>
      expect(await readCsv(blob, separator)).toEqual([names, ...rows.map((row) => row.map(field))]);
    return check('CSV', verify, { separator });
  });

  test('come back from Excel', () =>
    check('Excel', async (blob, names, rows) => expect((await readExcel(blob)).cells).toEqual([names, ...rows])));

  test('come back from JSON', () =>
    check('JSON', async (blob, names, rows) =>
      expect(await readJson(blob)).toEqual(rows.map((row) => Object.fromEntries(names.map((n, at) => [n, row[at]])))),
    ));
});

describe('CSV', () => {
  test.each([
    ['en-US', ','],
    ['ja', ','],
    ['es-MX', ','],
    ['it-IT', ';'],
    ['de', ';'],
    ['de-CH', ';'],
    ['pt-BR', ';'],
    ['en-US@posix', ','],
  ])('in %s is split at %s', (locale, separator) => expect(defaultSeparator(locale)).toBe(separator));

  test.each([
    [{ value: '=1+1' }, "'=1+1"],
    [{ value: '+39 055 1234' }, "'+39 055 1234"],
    [{ value: ' @SUM(A1)' }, "' @SUM(A1)"],
    [{ value: '-5' }, "'-5"],
    [{ value: -5.25 }, '-5.25'],
    [{ value: -1e-10 }, '-0.0000000001'],
    [{ value: new ExactNumber('-922337203685476.1234') }, '-922337203685476.1234'],
    [{ value: -1250, formatted: '-$1,250.00' }, '-$1,250.00'],
    [{ value: -1250, formatted: '-1.250,00 €' }, '-1.250,00 €'],
    [{ value: -1, formatted: '-1+SUM(A1)' }, "'-1+SUM(A1)"],
    [{ value: 1, formatted: '=A1' }, "'=A1"],
  ])('writes %j as %s', async (cell, expected) => {
    const { blob, notes } = await writeCell('CSV', cell);
    expect(await readCsv(blob)).toEqual([['x'], [expected]]);
    expect(notes).toEqual(expected.startsWith("'") ? [expect.stringMatching(/formula.*1 cell, in x of row 1/)] : []);
  });

  test.each([
    [{ locale: 'it-IT' }, ';', '-1250,75'],
    [{ locale: 'it-IT', separator: ',' }, ',', '-1250.75'],
    [{ locale: 'de-CH' }, ';', '-1250.75'],
    [{ locale: 'en-US', separator: ';' }, ';', '-1250.75'],
  ])('with %j has the decimal mark that Excel reads there', async (options, separator, expected) => {
    const { blob } = await write('CSV', [[[cellsOf([-1250.75, '1.5'])], columnsNamed('a', 'b')]], options);
    expect((await readCsv(blob, separator))[1]).toEqual([expected, '1.5']);
  });
});

describe('Excel', () => {
  const written = async (cell, type) => {
    const { blob, notes } = await writeCell('Excel', cell, { type });
    const { cells, formats } = await readExcel(blob);
    return { value: cells[1][0], format: formats[1][0], notes };
  };

  test('has a bold, frozen header with a filter', async () => {
    const names = Array.from({ length: 28 }, (_, index) => `c${index}`);
    const sheet = await readExcel((await write('Excel', [[[cellsOf(names)], columnsNamed(...names)]])).blob);
    expect(sheet).toMatchObject({ boldHeadings: true, pane: { ySplit: '1', state: 'frozen' }, filter: 'A1:AB2' });
    expect(sheet.cells).toEqual([names, names]);
  });

  test('names the cause in a browser that cannot compress', async () => {
    const { CompressionStream } = globalThis;
    globalThis.CompressionStream = undefined;
    try {
      await expect(written({ value: 1 })).rejects.toThrow(/too old.*CSV or JSON/);
    } finally {
      globalThis.CompressionStream = CompressionStream;
    }
  });

  test('takes 700 long headings, and no rows', async () => {
    const names = Array.from({ length: 700 }, (_, index) => `a_long_column_name_${index}`);
    const files = await unzip((await write('Excel', [[[], columnsNamed(...names)]])).blob);
    expect(files['xl/worksheets/sheet1.xml'].slice(-200)).toMatch(/r="ZX1".*_699<\/t>.*<\/worksheet>$/);
  });

  test('replaces headings of over 64 KB when a column comes late', async () => {
    const names = Array.from({ length: 701 }, (_, index) => `a_long_column_namé_${index}`);
    const slices = [700, 701].map((count) => [[cellsOf([count])], columnsNamed(...names.slice(0, count))]);
    const { cells } = await readExcel((await write('Excel', slices)).blob);
    expect([cells[0], cells.slice(1).map(([first]) => first)]).toEqual([names, [700, 701]]);
  });

  test.each([
    [{ value: 45000, formatted: '$45,000.00' }, 'Money', 45000, '"$"#,##0.00'],
    [{ value: -12.345, formatted: '($12.35)' }, 'Money', -12.345, '"$"#,##0.00'],
    [{ value: 1250.5, formatted: '1.250,50 €' }, undefined, 1250.5, '#,##0.00" €"'],
    [{ value: 0, formatted: '$0.00' }, 'Money', 0, '"$"#,##0.00'],
    [{ value: 0.0001, formatted: '0,000 €' }, 'Money', 0.0001, '#,##0.000" €"'],
    [{ value: 0, formatted: '0' }, 'Integer', 0, '#,##0'],
    [{ value: 9500, formatted: '9.500' }, 'Integer', 9500, '#,##0'],
    [{ value: 2023, formatted: '2023' }, undefined, 2023, '0'],
    [{ value: 90, formatted: '1.5 hours' }, 'Integer', 90, undefined],
    [{ value: 2, formatted: '2' }, 'Picklist', '2', undefined],
    [{ value: 0, formatted: 'Active' }, undefined, 'Active', undefined],
    [{ value: true, formatted: 'Sì' }, 'Boolean', 'Sì', undefined],
    [{ value: 123456789012345 }, 'BigInt', 123456789012345, '0'],
    [{ value: 1234567890123456 }, 'BigInt', '1234567890123456', undefined],
    [{ value: new ExactNumber('47.639580000000002') }, 'Double', 47.63958, undefined],
    [{ value: new ExactNumber('9007199254740993') }, 'BigInt', '9007199254740993', undefined],
    [{ value: '00123' }, 'String', '00123', undefined],
    [{ value: '2026-03-10' }, 'String', '2026-03-10', undefined],
    [{ value: '2026-03-10T10:30:00Z' }, undefined, '2026-03-10T10:30:00Z', undefined],
  ])('stores %j (%s) as %j', async (cell, type, value, format) => {
    expect(await written(cell, type)).toMatchObject({ value, format });
  });

  test.each([
    ['2023-04-07T21:59:01Z', undefined, { date: '2023-04-07 21:59:01' }],
    ['2000-01-01', '1/1/2000', { date: '2000-01-01' }],
    ['1899-12-31', undefined, '1899-12-31'],
  ])('stores the date %s, shown as %s, as %j', async (value, formatted, expected) => {
    const cell = await written(formatted ? { value, formatted } : { value }, 'DateTime');
    expect(cell.value).toEqual(expected);
    expect(cell.notes).toHaveLength(typeof expected === 'string' ? 1 : 0);
  });

  test('cuts a cell at its limit, between characters, and says so', async () => {
    const { value, notes } = await written({ value: '😀'.repeat(20_000) }, 'Memo');
    expect(value).toBe('😀'.repeat(16_383));
    expect(notes).toEqual([expect.stringMatching(/32,767.*x of row 1/)]);
    expect((await written({ value: 'a'.repeat(32_767) }, 'Memo')).notes).toEqual([]);
  });

  test('keeps and reports characters that XML forbids', async () => {
    const { value, notes } = await written({ value: 'a\x0bb\ud800c' }, 'String');
    expect([value, notes]).toEqual(['a\x0bb\ud800c', [expect.stringContaining('XML forbids')]]);
  });

  test('goes on in a second sheet after 1,048,575 rows', async () => {
    const columns = columnsNamed('n');
    const empty = Array(149_796).fill(cellsOf([null]));
    const last = [1, 2, 3, 4, 5].map((number) => cellsOf([number]));
    const { blob, notes } = await write('Excel', [...Array(7).fill([empty, columns]), [last, columns]]);
    const files = await unzip(blob);
    expect(files['xl/worksheets/sheet1.xml'].slice(-120)).toMatch(/"A1048576"><v>3<\/v><\/c><\/row><\/sheetData>/);
    expect(files['xl/worksheets/sheet2.xml']).toMatch(/<t>n<\/t>.*"A2"><v>4<.*"A3"><v>5<.*ref="A1:A3"/);
    expect(files['xl/workbook.xml'].match(/<sheet /g)).toHaveLength(2);
    expect(notes).toEqual([expect.stringContaining('2 sheets')]);
  });
});
