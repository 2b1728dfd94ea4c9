/** `IN` and `EXISTS`, as links that only ask whether there is a row. */
import { isEmpty } from '../../../model/filters';
import type { LinkDraft } from '../../../model/links';
import { change, fix, type Fix } from '../../../model/problem';
import { at, edit } from '../../../model/syntax';
import { column } from '../../../model/tree';
import { isAggregate } from '../functions';
import { beyondLink, correlationOf, joinTree } from '../joins';
import { partsOf, type ColumnReference, type Subquery } from '../statement';
import { claimsIn, type Claim } from './conditions';
import { FIRST_API_WITH_SUBQUERIES, isKey, type Context } from './context';
import { addConditions, sourceOf } from './tables';
import type { Verdict } from './verdicts';
import type { Where } from './where';

export function linkFor({ context, seat }: Where, subquery: Subquery, claim: Claim, beside: readonly Claim[]): Verdict {
  const { select, left } = subquery;
  const head = { from: subquery.span.from, to: select.span.from + 'SELECT'.length };
  const beyond = beyondLink(select);
  const items = select.items.flatMap(({ value }) => partsOf(value));
  const aggregate = items.find(isAggregate);
  if (beyond) context.refuse(beyond.span, ['sqlSubqueryClause', beyond.name]);
  if (aggregate) context.refuse(aggregate.span, 'sqlSubqueryAggregate');
  const root = joinTree(select, context.names, (problem) => context.reject(problem));
  const found = root && correlationOf(subquery, root, context.names);
  if (!found) return context.refuse(head, left ? 'sqlSubqueryColumn' : 'sqlUncorrelated');

  const { equality } = found;
  const rest = found.rest.flatMap((each) => claimsIn(each));
  const outer = context.named(equality.other);
  if (outer.source !== seat) context.refuse(head, 'sqlSubqueryPlace');
  const source = sourceOf(context, root, { parent: seat, equality });
  for (const each of items) if (each.kind === 'column') context.named(each);
  addConditions(context, root, rest, true);
  if (left && claim.negated) {
    requireFilled(context, equality.other, beside, () => guardingOutside(context, subquery, equality.other));
    requireFilled(context, equality.own, rest, () => guardingInside(context, subquery, equality.own));
  }
  const entity = source.entity as LinkDraft;
  if (context.setting.apiVersion >= FIRST_API_WITH_SUBQUERIES)
    return { kind: 'link', link: { ...entity, linkType: claim.negated ? 'not any' : 'any' } };

  // An older org has only joins. They serve where the whole `WHERE` depends on the subquery, and no row can repeat.
  const whole = context.reading.statement.where;
  const isDecisive = !seat.parent && whole && claimsIn(whole).some(({ expression }) => expression === subquery);
  if (!isDecisive || entity.links.length || !(claim.negated || isKey(context.named(equality.own))))
    context.refuse(head, ['sqlOldOrg', 'subquery']);
  seat.entity.links.push({ ...entity, linkType: claim.negated ? 'outer' : 'inner' });
  return !claim.negated || isEmpty(column(source.table.primaryIdAttribute, [source.alias ?? '']));
}

/** One null makes `NOT IN` unknown, where a link would find no row and pass. */
function requireFilled(
  context: Context,
  reference: ColumnReference,
  claims: readonly Claim[],
  mend: () => Fix | undefined,
): void {
  const named = context.named(reference);
  const rulesOutNull = ({ expression, negated }: Claim): boolean => {
    const tested = 'left' in expression && expression.kind !== 'subquery' ? expression.left : undefined;
    const isOwn =
      tested?.kind === 'column' &&
      context.names.tableOf(tested) === context.names.tableOf(reference) &&
      tested.name.text === reference.name.text;
    // FetchXML's own operators, such as `neuserid()`, have their own rules for an empty column.
    const isPlain = expression.kind !== 'comparison' || expression.right.kind !== 'call';
    return isOwn && isPlain && (expression.kind !== 'isNull' || negated);
  };
  const { entity, isOptional } = named.source;
  const isJoinedBy = entity.links.some(({ linkType, to }) => linkType === 'inner' && to === reference.name.text);
  if ((!isOptional && (isKey(named) || isJoinedBy)) || claims.some(rulesOutNull)) return;
  context.refuse(reference.span, ['sqlNotInNull', reference.name.text], mend());
}

function guardingOutside(context: Context, { span, left }: Subquery, reference: ColumnReference): Fix | undefined {
  const test = `${context.wordsAt(reference.span)} IS NOT NULL`;
  // Inside a `NOT (…)` the guard would be negated too.
  const isPlain = left && /^\S+ NOT IN\b/i.test(context.wordsAt(span));
  return isPlain ? fix(['add', test], edit(at(span.from), `(${test} AND `), edit(at(span.to), ')')) : undefined;
}

function guardingInside(context: Context, { select: { where, span } }: Subquery, reference: ColumnReference): Fix {
  const test = `${context.wordsAt(reference.span)} IS NOT NULL`;
  if (where?.kind !== 'or') return change(at(span.to), ` ${where ? 'AND' : 'WHERE'} ${test}`, ['add', test]);
  return fix(['add', test], edit(at(where.span.from), '('), edit(at(where.span.to), `) AND ${test}`));
}
