import { createCsvWriter } from './csv';
import { createExcelWriter } from './excel/writer';
import { createJsonWriter } from './json';
import type { FileWriter, WriterOptions } from './writer';

export interface ExportFormat {
  /** The format's name, which is the same in every language. */
  readonly label: string;
  readonly extension: string;
  readonly mediaType: string;
  readonly isBinary?: boolean;
  readonly createWriter: (options: WriterOptions) => FileWriter;
}

export const EXPORT_FORMATS: readonly ExportFormat[] = [
  { label: 'CSV', extension: 'csv', mediaType: 'text/csv;charset=utf-8', createWriter: createCsvWriter },
  {
    label: 'Excel',
    extension: 'xlsx',
    mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    isBinary: true,
    createWriter: createExcelWriter,
  },
  { label: 'JSON', extension: 'json', mediaType: 'application/json', createWriter: createJsonWriter },
];
