import { printJson } from '../../web-api/json';
import { cellValue } from '../cell';
import type { ResultColumn } from '../column';
import { TextRows } from './text-rows';
import type { FileWriter, WriterOptions } from './writer';

/** An array with one object to a line. Every object has every column. */
export function createJsonWriter({ formatted }: WriterOptions): FileWriter {
  const objects = new TextRows();
  let isFirst = true;
  const keysOf = (columns: readonly ResultColumn[]): string[] =>
    columns.map(({ name }, index) => `${index ? ',' : ''}${JSON.stringify(name)}:`);

  return {
    write(rows, columns) {
      const keys = keysOf(columns);
      const written = rows.map((cells) => {
        const members = cells.map((cell, index) => `${keys[index] ?? ''}${printJson(cellValue(cell, formatted))}`);
        const before = isFirst ? '\n' : ',\n';
        isFirst = false;
        return `${before}{${members.join('')}}`;
      });
      objects.add(written, columns.length);
    },
    async finish(columns) {
      const nulls = keysOf(columns).map((key) => `${key}null`);
      const body = await objects.finish(
        columns.length,
        (row, count) => `${row.slice(0, -1)}${nulls.slice(count).join('')}}`,
      );
      return { parts: ['[', ...body, '\n]\n'], notes: [] };
    },
  };
}
