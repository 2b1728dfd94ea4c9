/** A FetchXML query's links, each matched with the navigation property that OData would follow. */
import type { NavigationProperty, TableMetadata } from '../model/metadata';
import type { Entity, Filter, LinkEntity } from '../model/tree';
import { refuse, type Findings, type Part } from './findings';
import { link as newLink } from './links';
import { columnOf, combine, conjunctsOf, isNull, isTest, keepsEmpty, leavesOf } from './logic';

export interface Source {
  readonly entity: Entity;
  readonly table: TableMetadata;
  /** What `entityname` calls it. */
  readonly name: string;
  readonly joins: Join[];
  filter?: Filter;
}

export interface Join extends Source {
  readonly above: Source;
  readonly navigation: NavigationProperty;
  readonly part: Part;
  /** What the parent row needs of the link: a row that passes, no such row, or nothing. */
  needs: 'some' | 'none' | 'nothing';
  /** The link's rows become rows of the result, rather than only being asked about. */
  readonly joined: boolean;
}

export const isJoin = (source: Source): source is Join => 'navigation' in source;
export const isCollection = ({ navigation }: Join): boolean => navigation.kind !== 'manyToOne';

/** A lookup column has one navigation property for each table that it can point to. */
export function navigationsOf(
  { navigationProperties }: TableMetadata,
  lookup?: string,
): (NavigationProperty & { kind: 'manyToOne' })[] {
  return navigationProperties.flatMap((each) => (each.kind === 'manyToOne' && each.lookup === lookup ? each : []));
}

export function descendantsOf({ joins }: Source): Join[] {
  return joins.flatMap((join) => [join, ...descendantsOf(join)]);
}

/** The root, and the links whose rows are in the result. */
export function joinedSources(root: Source): Source[] {
  return [root, ...descendantsOf(root).filter(({ joined }) => joined)];
}

/** The joins that lead from the root to a source. */
export function chainTo(source: Source): Join[] {
  return isJoin(source) ? [...chainTo(source.above), source] : [];
}

export function returnsColumns(join: Join): boolean {
  const { columns, allColumns = false } = join.entity;
  return join.joined && (allColumns || columns.length > 0 || join.joins.some(returnsColumns));
}

export async function rootOf(entity: Entity, findings: Findings): Promise<Source> {
  const table = await findings.table(entity.name, { part: `<entity name="${entity.name}">`, span: entity.span });
  const root = await withJoins<Source>(
    { entity, table, name: entity.name, joins: [], filter: entity.filter },
    findings,
  );
  root.filter = combine(
    'and',
    conjunctsOf(root.filter).filter((filter) => !moveIntoJoin(filter, root)),
  );
  return root;
}

async function withJoins<T extends Source>(source: T, findings: Findings): Promise<T> {
  source.joins.push(...(await findings.each(source.entity.links, (link) => joinOf(link, source, findings))));
  return source;
}

export async function joinOf(link: LinkEntity, above: Source, findings: Findings): Promise<Join> {
  const part = {
    part: `<link-entity name="${link.name}"${link.alias ? ` alias="${link.alias}"` : ''}>`,
    span: link.span,
  };
  const matching = await findings.each(
    above.table.navigationProperties.filter((each) => follows(link, each, above.table)),
    async (navigation) => {
      const table = await findings.table(navigation.target, part);
      const fromKey =
        navigation.kind !== 'manyToOne' || (link.from ?? table.primaryIdAttribute) === table.primaryIdAttribute;
      return fromKey ? [{ navigation, table }] : [];
    },
  );
  const [found, second] = matching.flat();
  if (!found)
    refuse(
      part,
      `OData joins only along relationships, and none of ${above.table.logicalName} matches this from and to.`,
    );
  if (second && !(link.from && link.to))
    refuse(part, 'More than one relationship fits. Give the link both from and to.');

  const { navigation, table } = found;
  const { linkType } = link;
  const entity = navigation.kind === 'manyToMany' ? beyondIntersect(link, navigation.targetColumn, table, part) : link;
  const firstRow = linkType === 'matchfirstrowusingcrossapply';
  const joined =
    (!isJoin(above) || above.joined) &&
    (linkType === 'inner' || linkType === 'outer' || (firstRow && navigation.kind === 'manyToOne'));
  if (firstRow && !joined && (entity.columns.length || entity.allColumns || entity.links.length))
    refuse(part, 'OData cannot tell which related row the org takes as the first.');
  const needs = linkType === 'outer' ? 'nothing' : 'some';
  const name = entity.alias ?? entity.name;
  return withJoins<Join>(
    { entity, table, name, joins: [], filter: entity.filter, above, navigation, part, needs, joined },
    findings,
  );
}

function follows(
  { name, from, to }: LinkEntity,
  navigation: NavigationProperty,
  { primaryIdAttribute: key }: TableMetadata,
): boolean {
  if (navigation.kind === 'manyToOne') return name === navigation.target && isColumn(to, navigation.lookup);
  const [table, column] =
    navigation.kind === 'oneToMany'
      ? [navigation.target, navigation.lookup]
      : [navigation.intersect, navigation.ownColumn];
  return name === table && isColumn(from, column) && isColumn(to, key);
}

/** A link may leave a column out. It reaches a user or team through `ownerid`, where OData has a lookup for each. */
function isColumn(given: string | undefined, name: string): boolean {
  return (given ?? name) === name || (given === 'ownerid' && (name === 'owninguser' || name === 'owningteam'));
}

/** OData steps over an intersect table, so the two links become one. */
function beyondIntersect(
  intersect: LinkEntity,
  targetColumn: string,
  { logicalName, primaryIdAttribute: key }: TableMetadata,
  part: Part,
): LinkEntity {
  const asked = conjunctsOf(intersect.filter);
  const linked = asked.flatMap((each) => (each.kind === 'link' && each.link.linkType === 'any' ? [each.link] : []));
  const onKey = asked.filter((each) => each.kind !== 'link' || !linked.includes(each.link));
  const [target = newLink(logicalName, key, targetColumn, intersect.linkType), second] = intersect.links;
  const plain =
    !second &&
    !intersect.columns.length &&
    !intersect.allColumns &&
    !intersect.orders.length &&
    [target, ...linked].every(
      ({ name, from = key, to = targetColumn }) => name === logicalName && from === key && to === targetColumn,
    ) &&
    (target.linkType === 'outer' ? !target.filter : intersect.linkType !== 'outer') &&
    onKey.flatMap(leavesOf).every((leaf) => isTest(leaf) && columnOf(leaf).name === targetColumn);
  if (!plain || linked.some(({ links }) => links.length)) {
    refuse(
      part,
      `OData steps over the intersect table, straight to ${logicalName}. It cannot read it, or join it otherwise.`,
    );
  }
  return { ...target, filter: combine('and', [target.filter, ...linked.map(({ filter }) => filter), ...onKey]) };
}

export function sourceNamed(root: Source, name: string): Source | undefined {
  const joins = descendantsOf(root);
  return joins.find((join) => join.name === name) ?? [root, ...joins].find(({ entity }) => entity.name === name);
}

/** A root condition that concerns one link alone often says the same as a filter inside that link. */
function moveIntoJoin(filter: Filter, root: Source): boolean {
  const sources = leavesOf(filter).map((leaf) => {
    const onOneColumn = isTest(leaf) && (leaf.kind === 'condition' || leaf.right.kind === 'literal');
    return onOneColumn ? sourceNamed(root, columnOf(leaf).path[0] ?? '') : undefined;
  });
  const [join] = sources;
  if (!join || !isJoin(join) || !join.joined || join.needs === 'none' || sources.some((source) => source !== join))
    return false;
  if (join.needs === 'nothing' && join.above === root && isCollection(join) && asksForNoRow(filter, join)) {
    join.needs = 'none';
    return true;
  }
  if (join.needs === 'nothing' && keepsEmpty(filter)) return false;
  join.filter = combine('and', [join.filter, filter]);
  if (!keepsEmpty(filter)) for (const each of chainTo(join)) if (each.needs === 'nothing') each.needs = 'some';
  return true;
}

/** After an outer join, only a missing row has an empty key. */
export function asksForNoRow(filter: Filter, { table, navigation }: Join): boolean {
  if (
    filter.kind !== 'comparison' ||
    filter.operator !== 'eq' ||
    !isNull(filter.right) ||
    filter.left.kind !== 'column'
  )
    return false;
  const { name } = filter.left;
  return name === table.primaryIdAttribute || (navigation.kind === 'oneToMany' && name === navigation.lookup);
}
