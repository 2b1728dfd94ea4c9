/** The editor's checks, on files. */
import { checkQuery, readQuery, say, type MetadataSource, type Problem } from '../query';
import { createMetadataSource } from '../web-api/metadata';
import type { CheckCommand } from './arguments';
import { oneLine } from './failures';
import { connectTo, describeFailure } from './org';
import { readFile } from './read-file';

export interface Finding {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  readonly severity: Problem['severity'];
  readonly code: string;
  readonly message: string;
}

export const UNREADABLE_FILE = 'unreadableFile';
/** Files that are checked side by side, so that their tables load side by side. */
const FILES_AT_ONCE = 50;

/** In the order of the files. Rejects where the org gives no metadata, since names would then go unchecked. */
export async function checkFiles({ url, files }: CheckCommand, token: string | undefined): Promise<Finding[]> {
  const source = createMetadataSource(await connectTo(url, token));
  const failures: unknown[] = [];
  const watched = <T>(result: Promise<T>): Promise<T> => {
    result.catch((error: unknown) => failures.push(error));
    return result;
  };
  const metadata: MetadataSource = {
    apiVersion: source.apiVersion,
    now: () => source.now(),
    tables: () => watched(source.tables()),
    table: (name) => watched(source.table(name)),
    options: (table, column) => watched(source.options(table, column)),
  };
  const findings: Finding[] = [];
  for (let start = 0; start < files.length; start += FILES_AT_ONCE) {
    const some = files.slice(start, start + FILES_AT_ONCE);
    findings.push(...(await Promise.all(some.map((file) => checkFile(file, metadata)))).flat());
    if (failures.length) throw new Error(`Cannot read the org's metadata: ${describeFailure(failures[0], token)}`);
  }
  return findings;
}

async function checkFile(file: string, metadata: MetadataSource): Promise<Finding[]> {
  const read = readFile(file);
  if (!read.ok) return [{ file, line: 1, column: 1, severity: 'error', code: UNREADABLE_FILE, message: read.message }];
  const { text } = read;
  const problems: Problem[] = [];
  for (const document of (await readQuery(text).withMetadata(metadata)).queries)
    problems.push(...(await checkQuery(document, metadata)));
  const findings = problems
    .sort((a, b) => a.span.from - b.span.from)
    .map((problem): Finding => {
      const lines = text.slice(0, problem.span.from).split('\n');
      const column = (lines.at(-1)?.length ?? 0) + 1;
      return {
        file,
        line: lines.length,
        column,
        severity: problem.severity,
        code: problem.code,
        message: say(problem),
      };
    });
  // The queries of one file may share a part.
  return [...new Map(findings.map((each) => [JSON.stringify(each), each])).values()];
}

export function describeFinding({ file, line, column, severity, message, code }: Finding): string {
  return oneLine(`${file}:${line}:${column}: ${severity}: ${message} [${code}]`);
}
