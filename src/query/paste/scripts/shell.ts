/** Splits a script of bash, cmd or PowerShell into commands and their words. */
import { lastOf, matchAt, replacements, type Span } from '../../model/syntax';
import { concat, rewrite, slice, type Excerpt } from '../excerpt';
import { BACKSLASH, readString, VARIABLE, type Interpolation, type Quoting } from './strings';
import { TooComplex } from './tokens';
import { textOf, through, unknown, type Part, type Text } from './values';

export interface ShellWord extends Text, Span {}

interface Shell {
  readonly code: Excerpt;
  /** The character that escapes the next one. cmd's are taken off beforehand. */
  readonly escape: '\\' | '`' | '';
  readonly variables: Map<string, Text>;
}

/** So that a variable which doubles itself cannot hang the page. */
const MAX_PARTS = 1000;
const BEFORE_ASSIGNMENT = /^(?:export|set|local|readonly|then|else|do)$/i;
/** cmd's `%NAME%`, which is no percent-encoding. */
const CMD_VARIABLE = '%(?![\\dA-Fa-f]{2})[A-Z_]{3,}%';
/** A caret escapes the next character. Browsers also put one after `%`, and a batch file doubles the `%`. */
const CMD_ESCAPE = /\^\r?\n|\^?%\^(?=\w)|\^\W|%%(?=[\da-f]{2})/gi;

function unescapeCmd(found: string): string {
  return found.endsWith('\n') ? '' : found.includes('%') ? '%' : found.slice(1);
}

/** Each command as its words. Their spans count in `code`. */
export function readCommands(pasted: Excerpt): { readonly code: Excerpt; readonly commands: ShellWord[][] } {
  const isBash = /\\\r?\n/.test(pasted.text);
  const isCmd = !isBash && /\^(?:\r?\n|["&$%])|^set \w+=/i.test(pasted.text);
  const code = isCmd ? rewrite(pasted, replacements(pasted.text, CMD_ESCAPE, unescapeCmd)) : pasted;
  const escape = isCmd ? '' : !isBash && /`(?:\r?\n|\$[a-z]+=)/.test(code.text) ? '`' : '\\';
  const shell: Shell = { code, escape, variables: new Map() };
  return { code, commands: commandsIn(shell, { from: 0, to: code.text.length }, 0) };
}

/** Each command as its words. Assignments are made on the way. */
function commandsIn(shell: Shell, { from, to }: Span, depth: number): ShellWord[][] {
  const { code, escape, variables } = shell;
  const gap = new RegExp(
    `(?:[^\\S\\n]|${escape ? `\\${escape}[ \\t]*\\r?\\n` : '(?!)'})+|#.*|\\w+=\\$\\((?=curl)|\\)`,
    'y',
  );
  const commands: ShellWord[][] = [[]];
  let [branches, isAfterTest] = [0, false];
  for (let at = from; at < to;) {
    const end = matchAt(/\|\||[\n;|]|&&|\d?>/y, code.text, at)?.[0];
    const skipped = end ?? matchAt(gap, code.text, at)?.[0];
    if (end) commands.push([]);
    if (end) isAfterTest = end === '&&' || end === '||';
    const [lead = '', name = '', adds] = (!skipped && matchAt(/(\w+)(\+)?=/y, code.text, at)) || [];
    const isAssignment = name && lastOf(commands)?.every((word) => BEFORE_ASSIGNMENT.test(textOf(word)));
    const word = skipped ? undefined : wordAt(shell, { from: at + (isAssignment ? lead.length : 0), to }, depth);
    if (word && isAssignment) {
      if (word.parts.length > MAX_PARTS) throw new TooComplex();
      const before = variables.get(name)?.parts;
      // What a branch or a loop makes of a variable is not known.
      const isUnsure = before && (branches > 0 || isAfterTest);
      const value = isUnsure ? unknown(code.text.slice(word.from, word.to), code.toEditor(word)) : word;
      variables.set(name, { parts: [...((adds ?? isUnsure) ? (before ?? []) : []), ...value.parts] });
    } else if (word) {
      lastOf(commands)?.push(word);
      branches += Number(/^(?:if|do|case)$/.test(textOf(word))) - Number(/^(?:fi|done|esac)$/.test(textOf(word)));
    }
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
  const interpolation = escape ? VARIABLE : CMD_VARIABLE;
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
    return through(variables.get(expression.replace(/[$%]/g, '')) ?? { parts: [{}] }, hole).parts ?? [];
  // What "Copy as" writes around a value: `$(escapeXml "$name")`.
  const [value, other] =
    /^escape\w+ /.test(expression) && depth < 3
      ? (commandsIn(shell, piece.expression, depth + 1)[0]?.[1]?.parts ?? [])
      : [];
  return value && !other ? [{ hole: value.hole ?? hole, raw: value.raw ?? value.excerpt?.text }] : [{ hole }];
}
