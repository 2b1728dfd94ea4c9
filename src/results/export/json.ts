import { printJson } from '../../web-api/json';
import { cellValue } from '../cell';
import type { ResultColumn } from '../column';
import { TextFile, type TextLayout } from './text-file';
import type { FileWriter, WriterOptions } from './writer';

const LAYOUT: TextLayout = {
  head: () => '[',
  widener(columns, count) {
    const nulls = keysOf(columns)
      .slice(count)
      .map((key) => `${key}null`)
      .join('');
    return (row) => `${row.slice(0, -1)}${nulls}}`;
  },
  tail: '\n]\n',
};

/** An array with one object to a line. Every object has every column. */
export function createJsonWriter({ formatted, outlet }: WriterOptions): FileWriter {
  const file = new TextFile(LAYOUT, outlet);
  let isFirst = true;

  return {
    write(rows, columns, areFinal) {
      const keys = keysOf(columns);
      const written = rows.map((cells) => {
        const members = cells.map((cell, index) => `${keys[index] ?? ''}${printJson(cellValue(cell, formatted))}`);
        const before = isFirst ? '\n' : ',\n';
        isFirst = false;
        return `${before}{${members.join('')}}`;
      });
      return file.add(written, columns, areFinal);
    },
    finish: async (columns) => ({ parts: await file.finish(columns), notes: [] }),
  };
}

function keysOf(columns: readonly ResultColumn[]): string[] {
  return columns.map(({ name }, index) => `${index ? ',' : ''}${JSON.stringify(name)}:`);
}
