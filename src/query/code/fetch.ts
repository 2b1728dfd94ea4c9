import { MORE_RECORDS, PAGING_COOKIE } from '../model/annotations';
import { ENCODER, JAVASCRIPT, pagingLoop, queryLines, quote, script } from './javascript';
import { addressOf, headersOf, indent, type Code, type CodeRequest, type Lines } from './request';

/** `fetch` from a web resource, where the user's own sign-in goes with the request. */
export async function fetchCode(request: CodeRequest): Promise<Code> {
  const { serviceRoot, apiVersion, url, table } = request;
  const address = `serviceRoot + ${addressOf(request, JAVASCRIPT, ENCODER, '')}${url.parameters.length ? ' + query' : ''}`;
  const send = (target: string): Lines => [
    `const response = await fetch(${target}, { headers });`,
    'if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);',
  ];
  const more = `result['@${MORE_RECORDS}']`;
  const paged = await pagingLoop(request, {
    send: [...send(address), 'const result = await response.json();'],
    rows: 'result.value',
    cookie: `result['@${PAGING_COOKIE}']`,
    // An old server may never say that more rows follow.
    isLast: (size) => (apiVersion < 9.2 ? `!(${more} ?? result.value.length === ${size})` : `!${more}`),
  });

  const plain = /(?:^|\/)\$(count|value|metadata)\/?$/.exec(url.path)?.[1];
  const single = plain !== undefined || (table !== undefined && url.path.endsWith(')'));
  const text = plain === 'count' ? 'Number(await response.text())' : 'response.text()';
  const answer = plain ? text : 'response.status === 204 ? null : response.json()';
  const isSet = table?.entitySetName === url.path;
  const byLinks: Lines = [
    'const rows = [];',
    `let url = ${address};`,
    'while (url) {',
    ...indent([
      ...send('url'),
      !isSet && 'if (response.status === 204) return null;',
      'const result = await response.json();',
      !isSet && 'if (!Array.isArray(result.value)) return result;',
      'rows.push(...result.value);',
      "url = result['@odata.nextLink'];",
    ]),
    '}',
    'return rows;',
  ];
  const head = [
    `// For any org, pass GetGlobalContext().getClientUrl() + '/api/data/v${apiVersion.toFixed(1)}/'.`,
    `async function runQuery(serviceRoot = ${quote(serviceRoot)}) {`,
  ];
  const headers = ['const headers = {', ...headersOf(request).map((each) => `  ${each.map(quote).join(': ')},`), '};'];
  const read = single ? [...send(address), `return ${answer};`] : byLinks;
  const body = paged?.body ?? [...queryLines(request), ...read];
  return script(request, head, [...headers, ...body], paged?.notes ?? []);
}
