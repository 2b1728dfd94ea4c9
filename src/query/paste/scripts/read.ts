/** Takes the queries out of code. */
import { error } from '../../model/problem';
import { replacements } from '../../model/syntax';
import { extentOf, rewrite, type Excerpt } from '../excerpt';
import type { EntitySetOf, Holding } from '../found';
import { hasScripts } from '../holders';
import { assembled } from './assemble';
import { CURL, readCurl } from './curl';
import { Evaluation } from './evaluate';
import { looksLikeQuery, Requests } from './requests';
import type { Dialect } from './strings';
import { TooComplex } from './tokens';

/** In a query itself, the first quote comes after `<` or `?`. */
const QUERY_LEAD =
  /^(?:<|%3C|&lt;|\\u003c|GET\s|Request URL|https?:|\$[a-z]+=[^@$]|fetchXml=[<%])|^(?:\[[^\]]*\]|\{[^}]*\}|[^\s=;[{])*(?:\s+\/\/.*(?=\n))*\s*\?\s*(?:[$@%]|\w+=|$)/i;
/** No query starts so, and code does. */
const CODE_LEAD =
  /^(?:(?:var|let|const|string|using|import|from|def|function|async|await|return|public|private|static|class|namespace|if|for|try|param)[\s(]|(?:\[\w+\]\s*)?[$\w.]+\s+\+?=\s|\(?[A-Z][a-z]+-[A-Z]|[\w$]+(?:\.\w+)+\(|fetch\(|(?:irm|iwr|wget) |-Uri |\{\s*"|\[\s*\{|=\s*\w)/;

/** Undefined where the text is no code. */
export function readCode(code: Excerpt, entitySetOf: EntitySetOf): Holding | undefined {
  if (hasScripts(code.text)) {
    const markup = /(?:^|<\/script\s*>)[^]*?(?:<script\b[^>]*>|$)/gi;
    const edits = replacements(code.text, markup, () => '\n');
    const scripts = rewrite(code, edits);
    return followed(scripts, () => evaluated(scripts, 'plain', entitySetOf));
  }
  const { text } = code;
  const lead = /^[^'"`]*/.exec(text.slice(0, 2000))?.[0] ?? '';
  const isCode = CODE_LEAD.test(text) && !text.startsWith('Microsoft.');
  if (!isCode && !text.startsWith('curl') && (QUERY_LEAD.test(lead) || startsWithKey(text))) return undefined;
  if (isShell(text)) return followed(code, () => readCurl(code));
  const holding = followed(code, () => evaluated(code, dialectOf(text, lead), entitySetOf));
  return holding.found.length || isCode ? holding : undefined;
}

function followed(code: Excerpt, read: () => Holding): Holding {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof TooComplex)) throw thrown;
    return { holder: 'code', found: [], unread: [error(extentOf(code), 'codeTooComplex')] };
  }
}

/** As in `accounts(name='a')` or `accounts(@{outputs('Get')})`, and not as in `read('accounts?$top=1')`. */
function startsWithKey(text: string): boolean {
  const argument = /^\w+\('(.*)/.exec(text)?.[1];
  return argument ? !looksLikeQuery(argument) : /^[\w/]+\((?:\w+=)?'|^[\w/]*\(?(?:[@$]\{|\$\(|\{\{)/.test(text);
}

/** A line that starts with `curl` may also be in a string of other code. */
function isShell(text: string): boolean {
  const command = CURL.exec(text);
  return command !== null && (command.index === 0 || /^(?:export |set |\w+=|\w+\(\) \{|echo )/i.test(text));
}

function dialectOf(text: string, lead: string): Dialect {
  const isDeclared = /\b(?:var|const)\s|\blet \w/.test(lead) || /^\$\w+ = \$[(.]\W/.test(text);
  if (isDeclared && !/\bin\s+\S+\s*$/.test(text)) return 'plain';
  if (/\b(?:Web\.Contents|OData\.Feed|Json\.Document)\s*\(|^let\s*\n/.test(text)) return 'powerQuery';
  // An escaped `$select` is in no other language, nor is a here-string's end at the start of a line.
  const isPowerShell =
    /(?:^|[\s(\]])\$[a-z]|^\(?[A-Z][a-z]+-[A-Z]|^(?:irm|iwr|-Uri) /im.test(lead) ||
    /[?&]`\$[a-z]+=|\n["']@|^\s*Invoke-(?:RestMethod|WebRequest) /m.test(text);
  return isPowerShell ? 'powerShell' : 'plain';
}

function evaluated(code: Excerpt, dialect: Dialect, entitySetOf: EntitySetOf): Holding {
  const requests = new Requests(code, entitySetOf);
  const evaluation = new Evaluation(code, dialect, requests);
  const items = evaluation.read({ from: 0, to: code.text.length });
  // The members of a flow's action may have been copied without its braces.
  requests.addFlowAction({ items });
  const { found, unread } = requests.result();
  const comments = evaluation.comments.map(code.toEditor);
  const [only, second] = items;
  // A string that stands alone is the query, whatever it looks like.
  if (!found.length && !second && only?.value.parts && /^["'`]/.test(code.text)) {
    return { holder: 'code', found: [assembled(only.value)], comments };
  }
  return { holder: requests.isFlow ? 'flow' : 'code', found, unread, comments };
}
