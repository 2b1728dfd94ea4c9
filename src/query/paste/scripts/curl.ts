/** Reads curl commands as bash, cmd, PowerShell, Postman and a browser's tools write them. */
import { error, type Problem } from '../../model/problem';
import { lastOf, matchAt, replacements, type Span } from '../../model/syntax';
import { concat, rewrite, slice, type Excerpt } from '../excerpt';
import type { Found, Holding } from '../found';
import { assembled } from './assemble';
import { looksLikeQuery } from './requests';
import { BACKSLASH, readString, VARIABLE, type Interpolation, type Quoting } from './strings';
import { constant, encoded, textOf, through, type Part, type Text } from './values';

interface ShellWord extends Text, Span {}

interface Shell {
  readonly code: Excerpt;
  /** The character that escapes the next one. cmd's are taken off beforehand. */
  readonly escape: '\\' | '`' | '';
  readonly variables: Map<string, Text>;
}

export const CURL = /^(?:[$>] )?[ \t]*(?:\w+=\$\()?curl(?:\.exe)?\s/m;
const TAKES_VALUE =
  /^(?:-[a-zA-Z]*[HAbcemouwx]|--(?:header|user|user-agent|cookie|cookie-jar|referer|output|proxy|write-out|max-time|connect-timeout|retry|cacert|cert|key|oauth2-bearer|resolve))$/;
const DATA = /^(?:-[a-zA-Z]*d|--data(?:-raw|-binary|-ascii|-urlencode)?|--url-query|--json)$/;
/** A caret escapes the next character. Browsers also put one after `%`, and a batch file doubles the `%`. */
const CMD_ESCAPE = /\^\r?\n|\^?%\^(?=\w)|\^\W|%%(?=[\da-f]{2})/gi;

function unescapeCmd(found: string): string {
  return found.endsWith('\n') ? '' : found.includes('%') ? '%' : found.slice(1);
}

export function readCurl(pasted: Excerpt): Holding {
  const isBash = /\\\r?\n/.test(pasted.text);
  const isCmd = !isBash && /\^(?:\r?\n|["&$%])/.test(pasted.text);
  const code = isCmd ? rewrite(pasted, replacements(pasted.text, CMD_ESCAPE, unescapeCmd)) : pasted;
  const escape = isCmd ? '' : !isBash && /`(?:\r?\n|\$[a-z]+=)/.test(code.text) ? '`' : '\\';
  const shell: Shell = { code, escape, variables: new Map() };
  const found: Found[] = [];
  const unread: Problem[] = [];
  for (const words of commandsIn(shell, { from: 0, to: code.text.length }, 0)) {
    const start = words.findIndex((word) => /^curl(?:\.exe)?$/.test(textOf(word)));
    if (start >= 0) found.push(...requestOf(code, words.slice(start + 1), unread));
  }
  return { holder: 'curl', found, unread };
}

/** Each command as its words. Assignments are made on the way. */
function commandsIn(shell: Shell, { from, to }: Span, depth: number): ShellWord[][] {
  const { code, escape, variables } = shell;
  const gap = new RegExp(
    `(?:[^\\S\\n]|${escape ? `\\${escape}[ \\t]*\\r?\\n` : '(?!)'})+|#.*|\\w+=\\$\\((?=curl)|\\)`,
    'y',
  );
  const commands: ShellWord[][] = [[]];
  for (let at = from; at < to;) {
    const end = matchAt(/[\n;|]|&&|\d?>/y, code.text, at)?.[0];
    const skipped = end ?? matchAt(gap, code.text, at)?.[0];
    if (end) commands.push([]);
    const name = skipped ? undefined : matchAt(/(\w+)=/y, code.text, at);
    const isAssignment = name && lastOf(commands)?.every((word) => /^(?:export|set)$/i.test(textOf(word)));
    const word = skipped ? undefined : wordAt(shell, { from: at + (isAssignment ? name[0].length : 0), to }, depth);
    if (word && isAssignment) variables.set(name[1] ?? '', word);
    else if (word) lastOf(commands)?.push(word);
    at = Math.max(at + 1, word?.to ?? at + (skipped?.length ?? 0));
  }
  return commands;
}

function wordAt(shell: Shell, { from, to }: Span, depth: number): ShellWord {
  const { code, escape } = shell;
  const parts: Part[] = [];
  let at = from;
  while (at < to && !/[\s;|]/.test(code.text.charAt(at)) && !matchAt(/[\\`][ \t]*\r?\n/y, code.text, at)) {
    // cmd has no single quotes, but Postman may write them all the same.
    const opening = matchAt(escape || at === from ? /\$?'|"/y : /"/y, code.text, at)?.[0] ?? '';
    const literal = readString(
      depth ? slice(code, { from: 0, to }) : code,
      at + opening.length,
      quotingOf(opening, escape),
    );
    for (const piece of literal.pieces) {
      if ('expression' in piece) parts.push(...expansionOf(shell, piece, depth));
      else if (piece.text) parts.push({ excerpt: piece });
    }
    at = Math.max(at + 1, literal.to);
  }
  const written = parts.flatMap(({ excerpt, hole, raw }) => (excerpt && !hole && !raw ? excerpt : []));
  return { parts: written.length === parts.length ? [{ excerpt: concat(written) }] : parts, from, to: at };
}

function quotingOf(opening: string, escape: Shell['escape']): Quoting {
  const escaping = (characters: RegExp) => (text: string) => text.replace(characters, `${escape || '\\'}$&`);
  const interpolation = escape ? VARIABLE : undefined;
  if (opening === "$'") return { close: "'", escapes: [BACKSLASH], spell: escaping(/['\\]/g) };
  if (opening === "'") return { close: "'", escapes: [], spell: (text) => text.replace(/'/g, "'\\''") };
  const escapes = [escape === '`' ? '`[^]' : escape ? String.raw`\\[$"\\\n${'`'}]` : '\\\\"|""'];
  if (opening) return { close: '"', escapes, interpolation, spell: escaping(escape ? /["$`]/g : /"/g) };
  // Unquoted, `&` would end the command. In a URL it is never meant so.
  const close = `(?=[\\s;|"${escape ? "'" : ''}]|[\\\\\`][ \\t]*\\r?\\n)`;
  return { close, escapes: escape ? [`\\${escape}[^\\snrtux]`] : [], interpolation, spell: () => undefined };
}

function expansionOf(shell: Shell, piece: Interpolation, depth: number): Part[] {
  const { code, variables } = shell;
  const [name = '', expression = ''] = [piece, piece.expression].map(({ from, to }) => code.text.slice(from, to));
  const hole = { name, expression, span: code.toEditor(piece) };
  if (!name.startsWith('$('))
    return through(variables.get(expression.replace('$', '')) ?? { parts: [{}] }, hole).parts ?? [];
  // What "Copy as" writes around a value: `$(escapeXml "$name")`.
  const [value, other] =
    /^escape\w+ /.test(expression) && depth < 3
      ? (commandsIn(shell, piece.expression, depth + 1)[0]?.[1]?.parts ?? [])
      : [];
  return value && !other ? [{ hole: value.hole ?? hole, raw: value.raw ?? value.excerpt?.text }] : [{ hole }];
}

function requestOf(code: Excerpt, words: readonly ShellWord[], unread: Problem[]): Found[] {
  const refuse = (span: Span): unknown =>
    unread.push(error(code.toEditor(span), ['notUnderstood', code.text.slice(span.from, span.to)]));
  const others: ShellWord[] = [];
  const data: { readonly flag: string; readonly word: ShellWord }[] = [];
  let method: ShellWord | undefined;
  let isGet = false;
  for (let index = 0, word; (word = words[index]); index++) {
    const flag = textOf(word);
    const next = words[index + 1];
    isGet ||= /^(?:--get|-(?!X)[a-zA-Z]*G[a-zA-Z]*)$/.test(flag);
    if (/^-X\w/.test(flag)) method = word;
    else if (/^(?:-[a-zA-Z]*X|--request)$/.test(flag)) method = words[++index];
    else if (DATA.test(flag) && next) data.push({ flag, word: words[++index] ?? next });
    else if (TAKES_VALUE.test(flag)) index++;
    else if (!flag.startsWith('-') || /^-d./.test(flag) || /^--[\w-]+=/.test(flag)) others.push(word);
  }
  const batch = data.find(({ word }) => textOf(word).trimStart().startsWith('--'));
  if (batch) return [assembled(batch.word)];
  const url = others.find((word) => looksLikeQuery(textOf(word))) ?? others[0];
  if (!url) return [];
  const parts = [...url.parts];
  const isInUrl = ({ flag }: (typeof data)[number]): boolean => isGet || flag === '--url-query';
  for (const { flag, word } of data.filter(isInUrl)) {
    // These forms read a file.
    if (flag !== '--data-raw' && /^[\w$]*@(?!\w+=)/.test(textOf(word))) refuse(word);
    parts.push(
      constant(textOf({ parts }).includes('?') ? '&' : '?', code.toEditor({ from: word.from, to: word.from })),
    );
    parts.push(...(/encode|query/.test(flag) ? withEncodedValue(word.parts) : word.parts));
  }
  // A request for a token, say, is none of ours.
  if (!looksLikeQuery(textOf({ parts }))) return [];
  for (const word of others) if (word !== url) refuse(word);
  const body = data.find((each) => !isInUrl(each))?.word;
  const write = method && !textOf(method).endsWith('GET') ? method : method ? undefined : body;
  if (body && !write) refuse(body);
  return [assembled({ parts, write: write && code.toEditor(write) })];
}

/** curl encodes what follows the first `=`. */
function withEncodedValue(parts: readonly Part[]): Part[] {
  const index = parts.findIndex(({ excerpt }) => excerpt?.text.includes('='));
  const excerpt = parts[index]?.excerpt;
  if (!excerpt) return [...parts];
  const to = excerpt.text.indexOf('=') + 1;
  const value = [{ excerpt: slice(excerpt, { from: to, to: excerpt.text.length }) }, ...parts.slice(index + 1)];
  return [...parts.slice(0, index), { excerpt: slice(excerpt, { from: 0, to }) }, ...value.map(encoded)];
}
