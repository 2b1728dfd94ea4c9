/** What the two JavaScript forms share: strings, the query, and the paging of FetchXML. */
import { messages } from '../../messages';
import { joinedLinks } from '../languages/fetchxml/links';
import { planPaging } from '../languages/fetchxml/paging';
import { MAX_PAGE_SIZE } from '../model/limits';
import type { UrlParameter } from '../model/url';
import { printXml } from '../model/xml';
import { expressionsOf, indent, written, type Code, type CodeRequest, type Lines } from './request';

/** In an HTML web resource, `</script` and `<!--` would end the script. */
function safeInHtml(code: string): string {
  return code.replace(/<(?=\/script|!--)/gi, '\\x3c');
}

function inTemplate(text: string): string {
  return safeInHtml(text.replace(/[\\`]|\$\{/g, '\\$&'));
}

export function quote(text: string): string {
  if (text.includes('\n')) return `\`${inTemplate(text)}\``;
  const json = JSON.stringify(text);
  return safeInHtml(/['\\]/.test(text) ? json : `'${json.slice(1, -1).replace(/\\"/g, '"')}'`);
}

/** Declares `query`, the query string without its question mark. */
export function queryLines(parameters: readonly UrlParameter[]): Lines {
  const expressions = expressionsOf(parameters, quote, 'encodeURIComponent');
  if (expressions.length < 2) return expressions.map((each) => `const query = ${each};`);
  return ['const query = [', ...expressions.map((each) => `  ${each},`), "].join('&');"];
}

/** The function `runQuery`, which `head` opens, and a call of that function. */
export function script(request: CodeRequest, head: Lines, body: Lines, notes: Lines): Code {
  const linked = linkedColumn(request);
  const hint = linked && `// A linked column needs brackets: row['${linked}']`;
  const expands = request.url.parameters.some(({ name }) => name === '$expand');
  const lines = [...head, ...indent(body), '}', '', hint, 'runQuery().then(console.log, console.error);'];
  return written(lines, [...notes, expands && messages.code.expandNotPaged]);
}

/** The key of the first linked column, where the key is plain enough to stand in a comment. */
function linkedColumn({ fetchXml, apiVersion }: CodeRequest): string | undefined {
  const dot = apiVersion < 9 ? '_x002e_' : '.';
  return (fetchXml ? joinedLinks(fetchXml.query.entity) : [])
    .flatMap(({ link, alias }) => link.columns.flatMap((each) => (each.alias ? [] : alias + dot + each.column.name)))
    .find((key) => /^[\w.]+$/.test(key));
}

/** How one form asks for a page of FetchXML. */
interface PageReader {
  /** Sends `query`, and declares `result`. */
  readonly send: Lines;
  readonly rows: string;
  /** The cookie annotation, or empty text. */
  readonly cookie: string;
  /** Whether `result` is the last page, for pages of this size. */
  readonly isLast: (size: number) => string;
}

/** The loop over a FetchXML query's pages. None for a query with `top`, which cannot be paged. */
export async function pagingLoop(
  request: CodeRequest,
  reader: PageReader,
): Promise<{ readonly body: Lines; readonly notes: Lines } | undefined> {
  const { fetchXml, url } = request;
  if (!fetchXml || fetchXml.fetch.attributes.top) return undefined;
  const { count, page, 'paging-cookie': given } = fetchXml.fetch.attributes;
  const plan = await planPaging(request, fetchXml.fetch, fetchXml.entity);
  const byCookie = !plan.againstCookie && !plan.cookieColumns.length;
  const attributes = { ...plan.fetch.attributes, page: undefined, 'paging-cookie': undefined };
  const rest = printXml({ ...plan.fetch, attributes })
    .slice('<fetch'.length)
    .replace(/\n/g, '\n    ');
  const others = expressionsOf(url.parameters.slice(1), quote, 'encodeURIComponent').map((each) => ` + '&' + ${each}`);
  const first = Number(page) || 1;
  const loop: Lines = [
    `const fetchXml = \`<fetch page="\${page}"${byCookie ? '${cookie}' : ''}${inTemplate(rest)}\`;`,
    `const query = 'fetchXml=' + encodeURIComponent(fetchXml)${others.join('')};`,
    ...reader.send,
    `rows.push(...${reader.rows});`,
    `if (${reader.isLast(Math.min(Number(count) || MAX_PAGE_SIZE, MAX_PAGE_SIZE))}) return rows;`,
    ...(byCookie
      ? [
          '// The cookie comes URL-encoded twice, and goes back escaped for XML.',
          `const encoded = /pagingcookie="([^"]*)"/.exec(${reader.cookie})?.[1] ?? '';`,
          'const escaped = decodeURIComponent(decodeURIComponent(encoded)).replace(/[&<>"\\t\\r\\n]/g, (c) => `&#${c.charCodeAt(0)};`);',
          'cookie = escaped && ` paging-cookie="${escaped}"`;',
        ]
      : []),
  ];
  return {
    body: [
      'const rows = [];',
      byCookie && "let cookie = '';",
      `for (let page = ${first}; ; page++) {`,
      ...indent(loop),
      '}',
    ],
    notes: [
      plan.added.length > 0 && messages.code.addedOrders(plan.added),
      !byCookie && messages.code.pagesByNumber,
      (first > 1 || given !== undefined) && messages.code.firstPage(first),
    ],
  };
}
