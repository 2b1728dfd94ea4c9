/** Turns SQL into the text of a changed query tree. The tree is printed, and only the tokens that differ are edited. */
import { entitiesOf } from '../../model/filters';
import { applyEdits, at, edit, holds, lastOf, removal, type Edit, type Span } from '../../model/syntax';
import type { FetchXmlQuery } from '../../model/tree';
import { printSql } from './print';
import { readSql, type SqlReading } from './read';
import { expressionsOf, partsOf } from './statement';
import { contentOf, isSignificant, oneLine, tokenizeSql, tokensIn, type SqlToken } from './tokens';

/** Past this, all that lies between the first difference and the last is replaced. */
const MAX_PAIRS = 1_000_000;
const STARTS_LINE = /^(?:WHERE|GROUP|ORDER|LEFT|JOIN)\b/;

export function editSql(reading: SqlReading, wanted: FetchXmlQuery): Edit[] | undefined {
  const { text, query, statement, names } = reading;
  if (names.isGuessed) return undefined;
  const parts = expressionsOf(statement).flatMap((each) => partsOf(each, true));
  const tablesIn = ({ entity }: FetchXmlQuery): string[] =>
    entitiesOf(entity).map(({ name, linkType = '' }) => name + String(/inner|outer/.test(linkType)));
  const joinsMore =
    tablesIn(wanted).length > tablesIn(query).length ||
    tablesIn(wanted).some((each) => !tablesIn(query).includes(each));
  // Beside another table, a column that stands alone may be ambiguous.
  const bare = parts.filter((each) => joinsMore && each.kind === 'column' && !each.qualifier && !names.itemOf(each));
  // An alias or a position in `ORDER BY` may lose its item.
  const references = parts.filter((each) => names.itemOf(each));
  for (const stale of [bare, [...bare, ...references]]) {
    const edits = editsTowards(
      reading,
      rewritten(
        reading,
        wanted,
        stale.map(({ span }) => span),
      ),
    );
    const result = readSql(applyEdits(text, edits), names.lookUp);
    if (!result.faults.length && printSql(result.query) === printSql(wanted)) return edits;
  }
  return undefined;
}

/** The wanted tree's text, in the old text's words wherever that says the same and holds nothing `stale`. */
function rewritten({ query, tokens }: SqlReading, wanted: FetchXmlQuery, stale: readonly Span[]): string {
  const said = new Map<string, string>();
  const keyOf = (role: string, { from, to }: Span): string => `${role} ${from} ${to}`;
  printSql(query, { wordsFor: (role, span, plain) => void said.set(keyOf(role, span), plain) });
  return printSql(wanted, {
    wordsFor(role, span, plain) {
      const isKept = said.get(keyOf(role, span)) === plain && !stale.some(({ from }) => holds(span, from));
      return isKept ? oneLine(tokensIn(tokens, span)) : undefined;
    },
  });
}

function editsTowards({ text, tokens, statement }: SqlReading, wanted: string): Edit[] {
  const old = tokens.filter((each) => isSignificant(each) && holds(statement.span, each.from));
  const now = tokenizeSql(wanted).filter(isSignificant);
  const comments = tokens.filter(({ kind }) => kind === 'comment');
  const isLaidOut = text.slice(statement.span.from, statement.span.to).includes('\n');
  const isSpaced = (list: readonly SqlToken[], index: number): boolean =>
    (list[index]?.from ?? 0) > (list[index - 1]?.to ?? 0);
  const pairs = [...commonPairs(old.map(identityOf), now.map(identityOf)), [old.length, now.length] as const];

  return pairs.flatMap(([oldEnd, end], index): Edit[] => {
    const [oldStart = 0, start = 0] = pairs[index - 1]?.map((each) => each + 1) ?? [];
    const [removed, added] = [old.slice(oldStart, oldEnd), oneLine(now.slice(start, end))];
    const [before, next] = [old[oldStart - 1]?.to ?? 0, old[oldEnd]?.from];
    const gap = { from: before, to: next ?? lastOf(removed)?.to ?? before };
    const [lead = '', trail = ''] = [start, end].map((place) => (isSpaced(now, place) ? ' ' : ''));
    const breaks = isLaidOut && STARTS_LINE.test(added);
    const insert = added && (breaks ? '\n' : lead) + added;
    const [first, last] = [removed[0], lastOf(removed)];
    if (!first || !last) {
      if (!added) return [];
      // A comment at the end of a line stays with that line.
      const remark = breaks && comments.find(({ from }) => from >= before && /^[ \t]*$/.test(text.slice(before, from)));
      if (remark) return [edit(at(remark.to), insert + (/^\s|^$/.test(text.charAt(remark.to)) ? '' : ' '))];
      const isNextSpaced = isSpaced(old, oldEnd);
      return [
        isNextSpaced && !trail && next ? edit(at(next), added) : edit(at(before), insert + (isNextSpaced ? '' : trail)),
      ];
    }
    const closing = isSpaced(old, oldEnd) ? '' : trail;
    const replacing = (isSpaced(old, oldStart) ? '' : lead) + added;
    const comment = comments.find(({ from }) => holds(gap, from));
    if (comment && !added && comment.from >= last.to) return [removal(before, last.to)];
    // Comments stay where they are, so around them each token goes by itself.
    if (comment) return removed.map((each) => edit(each, each === first && added ? `${replacing} ` : ''));
    if (added) return [edit({ from: lead ? first.from : before, to: trail ? last.to : gap.to }, replacing + closing)];
    if (!trail) return [removal(gap.from, gap.to)];
    return [closing ? edit(gap, text.slice(before, first.from) || ' ') : removal(before, last.to)];
  });
}

/** Letter case and brackets do not make another keyword or name. */
function identityOf(token: SqlToken): string {
  return token.kind === 'word' || token.kind === 'quoted' ? contentOf(token).toLowerCase() : token.text;
}

/** The places of a longest common subsequence. */
function commonPairs(old: readonly string[], now: readonly string[]): (readonly [number, number])[] {
  const shared = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shared && old[head] === now[head]) head++;
  while (head + tail < shared && old[old.length - tail - 1] === now[now.length - tail - 1]) tail++;
  const [rows, columns] = [old.length - head - tail, now.length - head - tail];
  const middle: [number, number][] = [];
  if (rows * columns <= MAX_PAIRS) {
    const lengths = new Uint16Array((rows + 1) * (columns + 1));
    const length = (row: number, column: number): number => lengths[row * (columns + 1) + column] ?? 0;
    const isSame = (row: number, column: number): boolean => old[head + row] === now[head + column];
    for (let row = rows - 1; row >= 0; row--) {
      for (let column = columns - 1; column >= 0; column--) {
        const skipping = Math.max(length(row + 1, column), length(row, column + 1));
        lengths[row * (columns + 1) + column] = isSame(row, column) ? length(row + 1, column + 1) + 1 : skipping;
      }
    }
    for (let [row, column] = [0, 0]; row < rows && column < columns;) {
      if (isSame(row, column)) middle.push([head + row++, head + column++]);
      else if (length(row + 1, column) >= length(row, column + 1)) row++;
      else column++;
    }
  }
  return [
    ...Array.from({ length: head }, (_, index) => [index, index] as const),
    ...middle,
    ...Array.from({ length: tail }, (_, index) => [old.length - tail + index, now.length - tail + index] as const),
  ];
}
