/** Checks the ways to a related table: expands and links. */
import { findColumn, joinsOf, type JoinColumns } from '../model/metadata';
import { error, hint, warning, type Fix } from '../model/problem';
import { word } from '../model/syntax';
import { partOf, spanOf, type Expand, type LinkEntity } from '../model/tree';
import { kindOf } from '../model/values';
import { plainColumnOf } from './columns';
import { fixBy, replacing, type Scope } from './scope';
import { checkHasColumns, checkSelection } from './selections';
import { isCast, navigationOf, tableNamed } from './tables';

const MAX_JOIN_FIXES = 5;

export async function checkExpand(outer: Scope, expand: Expand): Promise<void> {
  const { report, reading, seen } = outer;
  seen.joins.push(expand);
  const [name = '', cast, deeper] = expand.navigation.split('/');
  const span = spanOf(expand);
  const navigation = await navigationOf(outer, word(name, span.from));
  if (navigation) {
    const isLookup = navigation.kind === 'manyToOne';
    const nests = 'expands' in reading.query && reading.query.expands.some(({ expands }) => expands.length > 0);
    if ((expand.top !== undefined || expand.orders.length) && (nests || isLookup)) report(error(span, 'sortedExpand'));
    const isBare = !deeper && reading.text.charAt(span.to) !== '(';
    if (cast && !isCast(cast)) report(error(span, 'pathInExpand', isBare && `${name}($select=${cast})`));
    if (expand.ref && !isLookup) report(error(span, 'collectionByRef'));
  }
  const table = navigation && !cast ? await outer.metadata.table(navigation.target) : undefined;
  if (!expand.ref) checkHasColumns({ ...outer, table }, expand);
  await checkSelection({ ...outer, table, aliases: undefined }, expand);
}

export async function checkLink(outer: Scope, link: LinkEntity): Promise<void> {
  const { report, seen, table: parent } = outer;
  seen.joins.push(link);
  const table = await tableNamed(outer, link);
  const { linkType, from = '', to = '' } = link;
  if (linkType === 'all' || linkType === 'not all')
    report(hint(partOf(link, 'linkType'), ['misleadingLinkType', linkType]));
  if (table && parent && !link.spans?.from && !link.spans?.to) {
    const joins = (await joinsOf(parent, outer.metadata)).filter(({ name }) => name === table.logicalName);
    const add = (join: JoinColumns): Fix | undefined =>
      fixBy(outer, ['add', `from="${join.from}" to="${join.to}"`], replacing(link, join));
    report(warning(partOf(link), 'noJoinColumns', ...joins.slice(0, MAX_JOIN_FIXES).map(add)));
  }
  const fits = (own: string, other: string): unknown =>
    table && parent && findColumn(table, own) && findColumn(parent, other);
  if (table && parent && !outer.language.translator && !fits(from, to) && fits(to, from)) {
    const mend = fixBy(outer, 'swapFromAndTo', replacing(link, { from: to, to: from }));
    report(error(partOf(link, 'from'), ['swappedJoinColumns', table.logicalName, parent.logicalName], mend));
  } else {
    const own = table && from && kindOf(plainColumnOf(outer, table, { ...partOf(link, 'from'), text: from }));
    const other = parent && to && kindOf(plainColumnOf(outer, parent, { ...partOf(link, 'to'), text: to }));
    if (own && other && !outer.language.translator && (own === 'reference') !== (other === 'reference'))
      report(error(partOf(link, 'from'), 'joinTypes'));
  }
  await checkSelection({ ...outer, table }, link);
}
