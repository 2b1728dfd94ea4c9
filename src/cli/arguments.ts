import { extname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { EXPORT_FORMATS, type ExportFormat } from '../results/export/formats';

export const COMMAND_NAME = 'dataverse-query-lab';

const DEFAULT_PORT = 5555;
const MAX_PORT = 65_535;
const MAX_ROWS = 1_000_000;
const MAX_LATENCY = 600_000;
const ORGS = ['online', 'onprem'] as const;

export const HELP = `Query Lab: learn, run and export Dataverse Web API queries from one page inside your org.

Usage:
  ${COMMAND_NAME} serve [--port N] [--org online|onprem] [--rows N] [--latency MS] [--solution ZIP] [--metadata FILE]
  ${COMMAND_NAME} pack [--out DIR]
  ${COMMAND_NAME} check --url URL [--json] FILE...
  ${COMMAND_NAME} query --url URL [--format csv|json|xlsx] [--out FILE] [--raw] [--count] [--param NAME=VALUE]...
                            (TEXT | --file FILE)

serve starts a local org, a stand-in for Dataverse, on 127.0.0.1 and hosts the page in it.
  --port N        The port; 0 takes a free one. Default: ${DEFAULT_PORT}
  --org online    Version 9.2, in English. The default
  --org onprem    Version 8.2, in Italian, with the org's name in the path
  --rows N        Contacts to seed, with accounts and tasks in proportion; up to ${MAX_ROWS}. Default: 0
  --latency MS    Milliseconds added to each Web API response. Default: 0
  --solution ZIP  Host this solution's web resources in place of Query Lab
  --metadata FILE Add the tables of this EntityDefinitions response, with no rows

pack writes the three solution zips, to import into a real org.
  --out DIR       The folder to write to. Default: the current folder

check checks the queries in files against an org's metadata, and exits with 1 if it finds an error.
  --url URL       The org's address, or its service root. A token, where one is needed, comes from DATAVERSE_TOKEN
  --json          Print one array of {file, line, column, severity, code, message}

query runs a query and writes all of its rows, as the page's exports do.
  TEXT            OData, FetchXML or SQL, in single quotes, as in 'contacts?$select=fullname'
  --file FILE     Read the query from this file
  --url URL       As for check
  --format FORMAT csv, json or xlsx. Default: the extension of --out, or else csv
  --out FILE      Write this file, which appears only once it is whole. Default: standard output
  --raw           Raw values in place of formatted ones
  --count         Write only the number of rows
  --param NAME=VALUE
                  The value of a placeholder, as in city=Paris for {{ city }}. Each placeholder needs one

  -h, --help      Show this text
  -v, --version   Show the version`;

export interface ServeCommand {
  readonly name: 'serve';
  readonly port: number;
  readonly org: (typeof ORGS)[number];
  readonly rows: number;
  readonly latency: number;
  readonly solution: string | undefined;
  readonly metadata: string | undefined;
}

export interface CheckCommand {
  readonly name: 'check';
  readonly url: URL;
  readonly json: boolean;
  readonly files: readonly string[];
}

export interface QueryCommand {
  readonly name: 'query';
  readonly url: URL;
  readonly query: { readonly text: string } | { readonly file: string };
  /** Each as NAME=VALUE. Only the query can tell where a name ends, since a placeholder may hold a `=`. */
  readonly parameters: readonly string[];
  readonly format: ExportFormat;
  /** Absent for standard output. */
  readonly out: string | undefined;
  readonly raw: boolean;
  readonly count: boolean;
}

export type Command =
  | ServeCommand
  | CheckCommand
  | QueryCommand
  | { readonly name: 'pack'; readonly out: string }
  | { readonly name: 'help' | 'version' };

/** The command line is not one that the help describes. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

const FLAGS = {
  serve: ['port', 'org', 'rows', 'latency', 'solution', 'metadata'],
  pack: ['out'],
  check: ['url', 'json'],
  query: ['url', 'format', 'out', 'raw', 'count', 'param', 'file'],
};
const SWITCHES = ['json', 'raw', 'count'];

export function parseCommand(args: readonly string[]): Command {
  // Not strict, since Node's own messages run to several lines and do not know the commands.
  const { values, positionals, tokens } = parseArgs({
    args: [...args],
    strict: false,
    tokens: true,
    options: {
      ...Object.fromEntries(
        Object.values(FLAGS)
          .flat()
          .map((flag) => [flag, { type: SWITCHES.includes(flag) ? 'boolean' : 'string' }] as const),
      ),
      help: { type: 'boolean', short: 'h' },
      version: { type: 'boolean', short: 'v' },
    },
  });
  const [name, ...operands] = positionals;
  if (values.help || name === 'help' || !args.length) return { name: 'help' };
  if (values.version) return { name: 'version' };

  const flags = tokens.filter((token) => token.kind === 'option');
  const unknown = flags.find((flag) => !Object.values(FLAGS).flat().includes(flag.name));
  if (unknown) throw new UsageError(`Unknown flag ${unknown.rawName}.`);
  if (name !== 'serve' && name !== 'pack' && name !== 'check' && name !== 'query') {
    throw new UsageError(
      `${name === undefined ? 'No command given' : `Unknown command "${name}"`}: use serve, pack, check or query.`,
    );
  }
  const given = new Map<string, string>();
  for (const { name: flag, rawName, value, inlineValue } of flags) {
    if (!FLAGS[name].includes(flag)) throw new UsageError(`${name} has no flag ${rawName}.`);
    const isSwitch = SWITCHES.includes(flag);
    if (isSwitch && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (!isSwitch && (!value || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value.`);
    // The last one wins, so that `npm start -- --port 0` can overrule a script's own flag.
    given.set(flag, value ?? '');
  }
  if (name === 'check') return checkCommand(given, operands);
  if (name === 'query') {
    const parameters = flags.flatMap((flag) => (flag.name === 'param' ? (flag.value ?? []) : []));
    return queryCommand(given, operands, parameters);
  }
  const [extra] = operands;
  if (extra !== undefined) throw new UsageError(`Unexpected argument "${extra}".`);
  return name === 'pack' ? { name, out: given.get('out') ?? '.' } : serveCommand(given);
}

function orgUrl(command: string, given: ReadonlyMap<string, string>): URL {
  const text = given.get('url');
  if (text === undefined) throw new UsageError(`${command} needs --url, the org's address.`);
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.username || url?.password)
    throw new UsageError('--url takes no user name or password. Put a token in DATAVERSE_TOKEN.');
  if (!url || !/^https?:$/.test(url.protocol))
    throw new UsageError(`--url takes an address that starts with https:// or http://, not "${text}".`);
  return url;
}

function checkCommand(given: ReadonlyMap<string, string>, files: readonly string[]): CheckCommand {
  const url = orgUrl('check', given);
  if (!files.length) throw new UsageError('check needs at least one file.');
  return { name: 'check', url, json: given.has('json'), files };
}

function queryCommand(
  given: ReadonlyMap<string, string>,
  operands: readonly string[],
  parameters: readonly string[],
): QueryCommand {
  const url = orgUrl('query', given);
  const [file, out, count] = [given.get('file'), given.get('out'), given.has('count')];
  const [text = '', extra] = operands;
  if (file !== undefined && operands.length) throw new UsageError('query takes a text or --file, not both.');
  if (extra !== undefined) throw new UsageError(`Unexpected argument "${extra}". Put the whole query in quotes.`);
  if (file === undefined && !text.trim()) throw new UsageError("query needs the query's text, or --file.");
  if (file && out && resolve(file) === resolve(out)) throw new UsageError("--out would replace the query's own file.");
  const malformed = parameters.find((each) => !/^.+=/s.test(each));
  if (malformed !== undefined) throw new UsageError(`--param takes NAME=VALUE, not "${malformed}".`);

  const named = (name: string): ExportFormat | undefined =>
    EXPORT_FORMATS.find(({ extension }) => extension === name.toLowerCase());
  const wanted = given.get('format');
  const format = wanted === undefined ? (named(extname(out ?? '').slice(1)) ?? named('csv')) : named(wanted);
  if (!format) throw new UsageError(`--format takes csv, json or xlsx, not "${wanted ?? ''}".`);
  if (count && format.isBinary) throw new UsageError(`--count writes a number, which is no ${format.label} file.`);
  const query = file === undefined ? { text } : { file };
  return {
    name: 'query',
    url,
    query,
    parameters,
    format,
    out: out === '-' ? undefined : out,
    raw: given.has('raw'),
    count,
  };
}

function serveCommand(given: ReadonlyMap<string, string>): ServeCommand {
  const wholeNumber = (flag: string, max: number, fallback = 0): number => {
    const text = given.get(flag) ?? String(fallback);
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw new UsageError(`--${flag} takes a whole number from 0 to ${max}, not "${text}".`);
  };
  const wanted = given.get('org') ?? 'online';
  const org = ORGS.find((kind) => kind === wanted);
  if (!org) throw new UsageError(`--org takes ${ORGS.join(' or ')}, not "${wanted}".`);
  return {
    name: 'serve',
    port: wholeNumber('port', MAX_PORT, DEFAULT_PORT),
    org,
    rows: wholeNumber('rows', MAX_ROWS),
    latency: wholeNumber('latency', MAX_LATENCY),
    solution: given.get('solution'),
    metadata: given.get('metadata'),
  };
}
