/** Conditions and values as SQL, older OData or another locale writes them. */
import { printFilter } from '../../languages/odata/print';
import { tokenizeOData } from '../../languages/odata/tokens';
import { matchAt, spanOfMatch } from '../../paste/excerpt';
import { column, literal } from '../../model/tree';
import { at, change, changes, edit, error, fix } from '../report';
import { plainName } from '../spelling';
import { DECIMAL_POINT, numberReadings } from '../values';
import type { Rule } from './rule';

/** A rule for a sticky pattern that starts `back` tokens before the one that failed. */
function replacing(back: number, pattern: RegExp, message: string, meant: (...found: string[]) => string[]): Rule {
  return ({ text, token, before }) => {
    const match = matchAt(pattern, text, (before[back - 1] ?? token).from);
    const readings = match ? meant(...match) : [];
    return match && readings.length > 0 && error(spanOfMatch(match), message, ...changes(spanOfMatch(match), readings));
  };
}

/** SQL's `column in (...)` and `column like '...'`. */
const sqlCondition: Rule = ({ text, token, before }) => {
  let first = 0;
  while (before[first + 1]?.text === '/') first += 2;
  const pattern = /([\w/]+)\s+(not\s+)?(?:in\s*[([]((?:'[^']*'|[^')\]])*)[)\]]|like\s*'(%?)((?:[^']|'')*?)(%?)')/iy;
  const match = matchAt(pattern, text, (before[first] ?? token).from);
  if (!match) return undefined;
  const [, path = '', not, list, head, middle = '', tail] = match;
  const span = spanOfMatch(match);
  if (list === undefined) {
    const name = head && !tail ? 'endswith' : tail && !head ? 'startswith' : 'contains';
    const test = head || tail ? `${name}(${path},'${middle}')` : `(${path} eq '${middle}')`;
    return error(span, 'OData has no like operator.', change(span, (not ? 'not ' : '') + test));
  }
  const names = path.split('/');
  const values = tokenizeOData(list)
    .filter(({ kind }) => !['punctuation', 'unknown', 'end'].includes(kind))
    .map((item) => literal('string', item.text.replace(/^['"]|['"]$/g, '').replace(/''/g, "'")));
  const target = column(plainName(names.pop() ?? ''), names);
  const call = printFilter({ kind: 'condition', operator: not ? 'not-in' : 'in', column: target, values });
  return error(
    span,
    'Dataverse has no in operator. It has a function for that.',
    change(span, call, 'Use the function'),
  );
};

const missingZone: Rule = ({ token }) =>
  /^\d{4}-\d\d-\d\dT[\d:.]+$/.test(token.text) &&
  error(token, 'A time needs its zone: Z for UTC, or an offset.', fix('Read it as UTC', edit(at(token.to), 'Z')));

const NUMBER = /-?\d+(?:[.,]\d+)+/y;

export const DIALECT_RULES: readonly Rule[] = [
  sqlCondition,
  missingZone,
  replacing(1, NUMBER, DECIMAL_POINT, numberReadings),
  replacing(0, NUMBER, DECIMAL_POINT, numberReadings),
  replacing(
    1,
    /(?:guid|datetime(?:offset)?)'\{?([\w:.+-]+)\}?'/iy,
    'OData 4 writes this value bare.',
    (_, value = '') => [/T[\d:.]+$/.test(value) ? `${value}Z` : value],
  ),
  replacing(0, /is\s+(not\s+)?null\b/iy, 'Compare with null by eq or ne.', (_, not) => [not ? 'ne null' : 'eq null']),
  replacing(
    0,
    /to(?:lower|upper)\(([\w/]+)\)/y,
    'Dataverse has no such function. It ignores case anyway.',
    (_, name = '') => [name],
  ),
  replacing(
    0,
    /substringof\(('(?:[^']|'')*'),\s*([\w/]+)\)/y,
    'OData 4 calls this contains.',
    (_, value = '', name = '') => [`contains(${name},${value})`],
  ),
  replacing(
    1,
    /(\w+)\s+(contains|startswith|endswith)\s+('(?:[^']|'')*')/y,
    'This is a function.',
    (_, name = '', call = '', value = '') => [`${call}(${name},${value})`],
  ),
  replacing(
    1,
    /(\w+)\s+between\s+([\w.:-]+)\s+and\s+([\w.:-]+)/iy,
    'OData has no between operator.',
    (_, name = '', low = '', high = '') => [`(${name} ge ${low} and ${name} le ${high})`],
  ),
  replacing(
    1,
    /(\d{4}-\d\d-\d\d) (\d\d:[\d:.]+)Z?/y,
    'A moment is written with a T and its zone.',
    (_, day = '', time = '') => [`${day}T${time}Z`],
  ),
];
