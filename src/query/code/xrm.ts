import { messages } from '../../messages';
import { STAND_IN } from '../model/placeholders';
import { JAVASCRIPT, pagingLoop, queryLines, quote, script } from './javascript';
import { cannot, type Code, type CodeRequest } from './request';
import { expressionOf } from './variables';

const DOCUMENTED = /^(\$(select|filter|orderby|top|expand)|fetchXml|@\w+)$/;
const HEAD = ['async function runQuery() {'];

export async function xrmCode(request: CodeRequest): Promise<Code> {
  const { apiVersion, url, table, fetchXml } = request;
  if (apiVersion < 9) return cannot(messages.code.xrmVersion);
  const id = new RegExp(`^\\w+\\(([\\da-f-]{36}|${STAND_IN})\\)$`, 'i').exec(url.path)?.[1];
  if (!table || (id === undefined ? url.path !== table.entitySetName : fetchXml))
    return cannot(messages.code.xrmPath(url.path));
  const name = quote(table.logicalName);
  const options = url.parameters.length ? "'?' + query" : "''";
  const undocumented = url.parameters.filter((each) => !DOCUMENTED.test(each.name)).map((each) => each.name);
  const notes = undocumented.length ? [messages.code.xrmUndocumented(undocumented)] : [];
  if (id !== undefined) {
    const read = `return await Xrm.WebApi.retrieveRecord(${name}, ${expressionOf(id, request.variables, JAVASCRIPT)}, ${options});`;
    return script(request, HEAD, [...queryLines(request), read], notes);
  }

  const retrieve = (argument: string): string =>
    `const result = await Xrm.WebApi.retrieveMultipleRecords(${name}, ${argument});`;
  const paged = await pagingLoop(request, {
    send: [
      retrieve(options),
      "const annotation = 'fetchXmlPagingCookie' in result ? String(result.fetchXmlPagingCookie ?? '') : '';",
    ],
    rows: 'result.entities',
    cookie: 'annotation',
    // Xrm.WebApi does not pass `morerecords` on, and some queries get no cookie.
    isLast: (size) => `!result.entities.length || (!annotation && result.entities.length < ${size})`,
  });
  const byLinks = [
    ...queryLines(request),
    'const rows = [];',
    `let options = ${options};`,
    'for (;;) {',
    `  ${retrieve('options')}`,
    '  rows.push(...result.entities);',
    '  if (!result.nextLink) return rows;',
    "  options = result.nextLink.slice(result.nextLink.indexOf('?'));",
    '}',
  ];
  return script(request, HEAD, paged?.body ?? byLinks, [...notes, ...(paged?.notes ?? [])]);
}
