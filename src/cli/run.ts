import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { startLocalOrg, type LocalOrg } from '../local-org/host/server';
import type { ImportedMetadata } from '../local-org/schema/import/import';
import { packSolution, ZIP_NAMES, type Edition } from '../packaging/pack';
import { readSolution, readSolutionFile } from '../packaging/read';
import { COMMAND_NAME, HELP, parseCommand, UsageError, type CheckCommand, type ServeCommand } from './arguments';
import { checkFiles, describeFinding, UNREADABLE_FILE } from './check';
import { causeOf, explained, oneLine } from './failures';
import { TOKEN_VARIABLE } from './org';
import type { StandardStream } from './query-command/destination';
import { runQuery } from './query-command/query';

export interface Surroundings {
  /** The package's folder, which holds package.json, solution/ and webresources/. */
  readonly root: string;
  readonly environment?: Readonly<Record<string, string | undefined>>;
  readonly print: (text: string) => void;
  readonly printError: (line: string) => void;
  /** For what is not lines of text: the rows of `query`, and its progress. */
  readonly stdout: StandardStream;
  readonly stderr: StandardStream;
}

export interface Outcome {
  readonly exitCode: number;
  /** What `serve` has left running. */
  readonly localOrg?: LocalOrg;
}

export async function run(args: readonly string[], surroundings: Surroundings): Promise<Outcome> {
  const token = surroundings.environment?.[TOKEN_VARIABLE]?.trim().replace(/^Bearer\s+/i, '') || undefined;
  // An org's error may repeat the token, and a file may hold it.
  const hidden = (text: string): string => (token ? text.replaceAll(token, `[${TOKEN_VARIABLE}]`) : text);
  const { root, print, printError, stdout, stderr } = surroundings;
  const printable = (text: string): string => oneLine(hidden(text));
  const tell = (text: string): void => printError(`${COMMAND_NAME}: ${printable(text)}`);
  try {
    const command = parseCommand(args);
    if (command.name === 'serve') return { exitCode: 0, localOrg: await serve(command, surroundings) };
    if (command.name === 'check') return { exitCode: await check(command, token, hidden, surroundings) };
    if (command.name === 'query') await runQuery(command, { token, stdout, stderr, tell, printable });
    else if (command.name === 'pack') pack(resolve(command.out), surroundings);
    else print(command.name === 'help' ? HELP : packageVersion(root));
    return { exitCode: 0 };
  } catch (error) {
    const misused = error instanceof UsageError;
    tell(`${(error as Error).message}${misused ? ' See --help.' : ''}`);
    return { exitCode: misused ? 2 : 1 };
  }
}

async function check(
  command: CheckCommand,
  token: string | undefined,
  hidden: (text: string) => string,
  { print, printError }: Surroundings,
): Promise<number> {
  const findings = (await checkFiles(command, token)).map((each) => ({ ...each, message: hidden(each.message) }));
  if (command.json) print(JSON.stringify(findings, undefined, 2));
  else if (findings.length) print(findings.map(describeFinding).join('\n'));
  for (const { file, code, message } of findings) {
    if (code === UNREADABLE_FILE) printError(oneLine(`${COMMAND_NAME}: ${file}: ${message}`));
  }
  return Number(findings.some(({ severity }) => severity === 'error'));
}

async function serve(command: ServeCommand, { root, print }: Surroundings): Promise<LocalOrg> {
  const { port, org, rows, latency, solution: path, metadata: file } = command;
  const solution =
    path === undefined
      ? readSolution(packSolution(root, packageVersion(root), org === 'onprem' ? 'version8' : 'managed'))
      : explained(`Cannot load ${path}`, () => readSolutionFile(path));
  const metadata = file === undefined ? undefined : await loadMetadata(file);
  const localOrg = await startLocalOrg({ port, org, rows, latency, solution, tables: metadata?.tables }).catch(
    (error: unknown) => {
      const { syscall, code } = error as NodeJS.ErrnoException;
      if (syscall !== 'listen') throw error;
      const cause = code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${causeOf(error)})`;
      throw new Error(`Port ${port} ${cause}. Choose another with --port, or a free one with --port 0.`);
    },
  );
  const kind = solution.managed ? 'managed' : 'unmanaged';
  print(
    [
      `The local org, a stand-in for Dataverse ${localOrg.org.profile.version}, is ready with ` +
        `${solution.uniqueName} ${solution.version} (${kind}).`,
      ...(metadata ? describeImport(metadata) : []),
      '',
      `  App:      ${localOrg.appUrl}`,
      `  Web API:  ${localOrg.serviceRoot}`,
      '',
      'Its rows are kept in memory only. Press Ctrl+C to stop.',
    ].join('\n'),
  );
  return localOrg;
}

async function loadMetadata(file: string): Promise<ImportedMetadata> {
  // The importer and its library are slow to load, and no other command needs them.
  const { importMetadata } = await import('../local-org/schema/import/import');
  return explained(`Cannot load ${file}`, () => importMetadata(readFileSync(file)));
}

function describeImport({ added, skipped }: ImportedMetadata): string[] {
  const counted = (count: number, noun: string): string =>
    `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
  const skips = (count: number, noun: string, reason: string): string[] =>
    count ? [`Skipped ${counted(count, noun)} ${reason}.`] : [];
  return [
    `Added ${counted(added.tables, 'table')}, ${counted(added.columns, 'column')} and ` +
      `${counted(added.relationships, 'relationship')}.`,
    ...skips(skipped.tables, 'table', 'with no key, or no entity set of its own'),
    ...skips(skipped.columns, 'column', 'of a type that the local org lacks'),
    ...skips(skipped.relationships, 'relationship', 'to a missing table or column'),
  ];
}

function pack(folder: string, { root, print }: Surroundings): void {
  const version = packageVersion(root);
  const zips = Object.entries(ZIP_NAMES).map(([edition, name]) => ({
    path: join(folder, name),
    bytes: packSolution(root, version, edition as Edition),
  }));
  explained(`Cannot create the folder ${folder}`, () => mkdirSync(folder, { recursive: true }));
  for (const { path, bytes } of zips) {
    explained(`Cannot write ${path}`, () => writeFileSync(path, bytes));
    print(`Wrote ${path} (${bytes.length.toLocaleString('en-US')} bytes)`);
  }
}

function packageVersion(root: string): string {
  return (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }).version;
}
