/** Reads curl commands as bash, cmd, PowerShell, Postman and a browser's tools write them. */
import { error, type Problem } from '../../model/problem';
import { at, type Span } from '../../model/syntax';
import { slice, type Excerpt } from '../excerpt';
import type { Found, Holding } from '../found';
import { assembled } from './assemble';
import { looksLikeQuery } from './requests';
import { readCommands, type ShellWord } from './shell';
import { constant, encoded, separatorAfter, textOf, type Part } from './values';

export const CURL = /^(?:[$>] )?[ \t]*(?:\w+=\$\()?curl(?:\.exe)?\s/m;
const TAKES_VALUE =
  /^(?:-[a-zA-Z]*[HAbcemouwx]|--(?:header|user|user-agent|cookie|cookie-jar|referer|output|proxy|write-out|max-time|connect-timeout|retry|cacert|cert|key|oauth2-bearer|resolve))$/;
const DATA = /^(?:-[a-zA-Z]*d|--data(?:-raw|-binary|-ascii|-urlencode)?|--url-query|--json)$/;

export function readCurl(pasted: Excerpt): Holding {
  const { code, commands } = readCommands(pasted);
  const found: Found[] = [];
  const unread: Problem[] = [];
  const refuse = (span: Span): unknown =>
    unread.push(error(code.toEditor(span), ['notUnderstood', code.text.slice(span.from, span.to)]));
  for (const words of commands) {
    const start = words.findIndex((word) => /^curl(?:\.exe)?$/.test(textOf(word)));
    if (start >= 0) found.push(...requestOf(code, words.slice(start + 1), refuse));
    // The line before has lost the mark that continued it.
    else if (words[0] && DATA.test(textOf(words[0]))) refuse({ from: words[0].from, to: (words[1] ?? words[0]).to });
  }
  return { holder: 'curl', found, unread };
}

function requestOf(code: Excerpt, words: readonly ShellWord[], refuse: (span: Span) => unknown): Found[] {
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
    parts.push(constant(separatorAfter({ parts }), code.toEditor(at(word.from))));
    parts.push(...(/encode|query/.test(flag) ? withEncodedValue(word.parts) : word.parts));
  }
  // A request for a token, say, is none of ours.
  if (!looksLikeQuery(textOf({ parts }))) return [];
  for (const word of others) if (word !== url) refuse(word);
  const body = data.find((each) => !isInUrl(each) && textOf(each.word))?.word;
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
