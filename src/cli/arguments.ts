import { parseArgs } from 'node:util';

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

export type Command =
  ServeCommand | CheckCommand | { readonly name: 'pack'; readonly out: string } | { readonly name: 'help' | 'version' };

/** The command line is not one that the help describes. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

const FLAGS = {
  serve: ['port', 'org', 'rows', 'latency', 'solution', 'metadata'],
  pack: ['out'],
  check: ['url', 'json'],
};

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
          .map((flag) => [flag, { type: 'string' }] as const),
      ),
      json: { type: 'boolean' },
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
  if (name !== 'serve' && name !== 'pack' && name !== 'check') {
    throw new UsageError(
      `${name === undefined ? 'No command given' : `Unknown command "${name}"`}: use serve, pack or check.`,
    );
  }
  const given = new Map<string, string>();
  for (const { name: flag, rawName, value, inlineValue } of flags) {
    if (!FLAGS[name].includes(flag)) throw new UsageError(`${name} has no flag ${rawName}.`);
    if (flag === 'json' && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (flag !== 'json' && (!value || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value.`);
    // The last one wins, so that `npm start -- --port 0` can overrule a script's own flag.
    given.set(flag, value ?? '');
  }
  if (name === 'check') return checkCommand(given, operands);
  const [extra] = operands;
  if (extra !== undefined) throw new UsageError(`Unexpected argument "${extra}".`);
  return name === 'pack' ? { name, out: given.get('out') ?? '.' } : serveCommand(given);
}

function checkCommand(given: ReadonlyMap<string, string>, files: readonly string[]): CheckCommand {
  const text = given.get('url');
  if (text === undefined) throw new UsageError("check needs --url, the org's address.");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.username || url?.password)
    throw new UsageError('--url takes no user name or password. Put a token in DATAVERSE_TOKEN.');
  if (!url || !/^https?:$/.test(url.protocol))
    throw new UsageError(`--url takes an address that starts with https:// or http://, not "${text}".`);
  if (!files.length) throw new UsageError('check needs at least one file.');
  return { name: 'check', url, json: given.has('json'), files };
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
