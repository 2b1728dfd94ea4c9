/** Says why a token does not fit: a construct that FetchXML cannot answer, a usual slip, or just the token. */
import type { Fault } from '../../language';
import { change, error, fix, type Problem } from '../../model/problem';
import { at, edit, removal, spanOfMatch, type Span } from '../../model/syntax';
import type { Scanner } from './scanner';
import { contentOf, spellName, spellText, type SqlToken } from './tokens';

/** T-SQL that no single FetchXML query answers. The longer of two that start alike is first. */
const CONSTRUCTS = [
  ...['UNION ALL', 'UNION', 'EXCEPT', 'INTERSECT', 'FULL OUTER JOIN', 'FULL JOIN', 'CROSS JOIN', 'CROSS APPLY'],
  ...['OUTER APPLY', 'CASE', 'OVER', 'PIVOT', 'UNPIVOT', 'COLLATE', 'AT TIME ZONE', 'FOR XML', 'FOR JSON', 'OPTION'],
  ...['PERCENT', 'WITH TIES', 'WITH ROLLUP', 'WITH CUBE', 'WITH', 'ALL', 'ANY', 'SOME', 'USING'],
];
const WRITES = /^(?:insert|update|delete|merge|into|create|alter|drop|truncate|exec|execute)$/i;
const OPERATORS: ReadonlyMap<string, string> = new Map([
  ['==', '='],
  ['&&', 'AND'],
  ['eq', '='],
  ['ne', '<>'],
  ['gt', '>'],
  ['ge', '>='],
  ['lt', '<'],
  ['le', '<='],
]);

export function slipAt(scanner: Scanner, needed?: string): { problem: Problem; reason?: Fault['reason'] } {
  const [before, token] = [scanner.peek(-1), scanner.peek()];
  const construct = CONSTRUCTS.find((each) => scanner.at(each));
  if (construct) {
    const span = { from: token.from, to: scanner.peek(construct.split(' ').length - 1).to };
    return { problem: error(span, ['sqlUnsupported', construct]), reason: 'unsupportedOption' };
  }
  if (token.kind === 'word' && WRITES.test(token.text))
    return { problem: error(token, ['sqlWrites', token.text.toUpperCase()]), reason: 'unsupportedOption' };
  return { problem: mistake(scanner, before, token, needed) };
}

function mistake(scanner: Scanner, before: SqlToken, token: SqlToken, needed?: string): Problem {
  const operator = OPERATORS.get(token.text.toLowerCase());
  const endsList = token.kind === 'end' || token.style === 'keyword' || token.text === ')';
  if (operator) return error(token, ['sqlOperator', operator], operator);
  const setting = /^(?:use\s+(?:\w+|\[.*?\])|set\s+\w+\s+o(?:n|ff)\b)(?:[\s;]|go\b)*/i.exec(
    scanner.text.slice(token.from, token.from + 500),
  );
  if (setting)
    return error(
      token,
      ['sqlSetting', token.text.toUpperCase()],
      change(spanOfMatch(setting, token.from), '', 'removeIt'),
    );
  if (scanner.at('DECLARE') || scanner.at('SET')) return error(token, 'sqlDeclare');
  if (scanner.at('LIMIT')) return limit(scanner);
  if (before.text === ',' && endsList) return error(before, 'sqlTrailingComma', change(before, '', 'removeIt'));
  if (needed === ')' && endsList)
    return error(before, 'missingParenthesis', change(at(before.to), ')', 'addParenthesis'));
  if (token.text === ')' && !needed && !scanner.place?.select.outer && before.kind !== 'symbol')
    return error(token, 'strayParenthesis', change(token, '', 'removeIt'));
  if (needed) return error(token.kind === 'end' ? before : token, ['sqlExpected', needed]);
  return token.kind === 'end' ? error(before, 'unfinished') : error(token, ['unexpected', token.text]);
}

function limit(scanner: Scanner): Problem {
  const [before, keyword, count, after] = [-1, 0, 1, 2].map((ahead) => scanner.peek(ahead)) as [
    Span,
    Span,
    SqlToken,
    SqlToken,
  ];
  const { span, distinct, top, offset } = scanner.place?.select ?? {};
  const canMove = span && !top && !offset && count.kind === 'number' && /^[;)]?$/.test(after.text);
  const moved = canMove && edit(at(distinct?.to ?? span.from + 'SELECT'.length), ` TOP ${count.text}`);
  return error(
    keyword,
    'sqlLimit',
    moved && fix(['changeTo', `TOP ${count.text}`], moved, removal(before.to, count.to)),
  );
}

/** What is wrong with tokens wherever they stand. Past an apostrophe that ends its text, the rest is inside out. */
export function tokenFaults(tokens: readonly SqlToken[]): Problem[] {
  const endsTooEarly = ({ kind, text }: SqlToken, index: number): boolean =>
    kind === 'string' &&
    /\p{L}'$/u.test(text) &&
    tokens[index + 1]?.kind === 'word' &&
    tokens[index + 1]?.style !== 'keyword';
  const cut = tokens.some(({ isOpen }) => isOpen) ? tokens.find(endsTooEarly) : undefined;
  if (!cut) return tokens.flatMap((token) => tokenFault(token) ?? []);
  const apostrophe = { from: cut.to - 1, to: cut.to };
  return [error(apostrophe, 'singleApostrophe', change(apostrophe, "''", 'doubleApostrophe'))];
}

function tokenFault(token: SqlToken): Problem | undefined {
  const { kind, text, isOpen, from } = token;
  const opener = { from, to: Math.min(token.to, from + (text.split('\n')[0]?.length ?? 1)) };
  if (isOpen) return error(opener, kind === 'string' ? 'unclosedQuote' : 'sqlUnclosed');
  if (kind === 'guid')
    return error(token, 'needsQuotes', change(token, spellText(text.replace(/[{}]/g, '')), 'addQuotes'));
  if (kind !== 'string' && kind !== 'quoted') return undefined;
  if (text.startsWith('`')) return error(token, 'sqlBackticks', spellName(contentOf(token)));
  const isCurly = /^N?[‘’‚“„]/i.test(text);
  return isCurly
    ? error(token, 'curlyQuotes', change(token, spellText(contentOf(token)), 'useStraightQuotes'))
    : undefined;
}
