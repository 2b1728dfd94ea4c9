/** What the two JavaScript forms share: strings, the query, and the paging of FetchXML. */
import { messages } from '../../messages';
import { joinedLinks } from '../model/links';
import { planPaging } from '../languages/fetchxml/paging';
import { MAX_PAGE_SIZE } from '../model/limits';
import { hasPlaceholder, replacePlaceholders } from '../model/placeholders';
import { printXml } from '../model/xml';
import { expressionsOf, indent, written, type Code, type CodeRequest, type Lines } from './request';
import { declarations, escapedVariable, type Syntax } from './variables';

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

export const ENCODER = 'encodeURIComponent';

export const JAVASCRIPT: Syntax = {
  quote,
  declare: (id, quoted) => `const ${id} = ${quoted};`,
  define(name, replacements) {
    const calls = replacements.map(
      ([character, by]) => `.replace(/${character.replace(/[[\\]/, '\\$&')}/g, ${quote(by)})`,
    );
    // The default gives the parameter a type, for TypeScript.
    return `const ${name} = (text = '') => text${calls.join('')};`;
  },
};

/** Declares `query`, the query string without its question mark. */
export function queryLines({ url, variables }: CodeRequest): Lines {
  const expressions = expressionsOf(url.parameters, variables, JAVASCRIPT, ENCODER);
  if (expressions.length < 2) return expressions.map((each) => `const query = ${each};`);
  return ['const query = [', ...expressions.map((each) => `  ${each},`), "].join('&');"];
}

/** The function `runQuery`, which `head` opens, and a call of that function. */
export function script(request: CodeRequest, head: Lines, body: Lines, notes: Lines): Code {
  const linked = linkedColumn(request);
  const hint = linked && `// A linked column needs brackets: row['${linked}']`;
  const expands = request.url.parameters.some(({ name }) => name === '$expand');
  const lines = [
    ...declarations(request.variables, JAVASCRIPT),
    ...head,
    ...indent(body),
    '}',
    '',
    hint,
    'runQuery().then(console.log, console.error);',
  ];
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

/** The loop over a FetchXML query's pages. None for a query with `top`, which cannot be paged, or whose paging has a parameter. */
export async function pagingLoop(
  request: CodeRequest,
  reader: PageReader,
): Promise<{ readonly body: Lines; readonly notes: Lines } | undefined> {
  const { fetchXml, url, variables } = request;
  if (!fetchXml || fetchXml.fetch.attributes.top) return undefined;
  const { count, page, 'paging-cookie': given } = fetchXml.fetch.attributes;
  if ([count, page, given].some((each) => hasPlaceholder(each))) return undefined;
  const plan = await planPaging(request, fetchXml.fetch, fetchXml.entity);
  const byCookie = !plan.againstCookie && !plan.cookieColumns.length;
  const attributes = { ...plan.fetch.attributes, page: undefined, 'paging-cookie': undefined };
  const rest = printXml({ ...plan.fetch, attributes })
    .slice('<fetch'.length)
    .replace(/\n/g, '\n    ');
  const others = expressionsOf(url.parameters.slice(1), variables, JAVASCRIPT, ENCODER).map(
    (each) => ` + '&' + ${each}`,
  );
  const template = replacePlaceholders(inTemplate(rest), (index) => {
    const variable = variables[Number(index)];
    return variable ? `\${${escapedVariable(variable, JAVASCRIPT)}}` : '';
  });
  const first = Number(page) || 1;
  const loop: Lines = [
    `const fetchXml = \`<fetch page="\${page}"${byCookie ? '${cookie}' : ''}${template}\`;`,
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
