/** What a FetchXML attribute's value can be. */
import { joinsOf, type TableColumn } from '../checks/catalog';
import type { QueryTables } from '../checks/fetchxml/tables';
import { findColumn } from '../model/metadata';
import { fetchXmlOperator, OPERATORS } from '../model/operators';
import { COMPARISONS, FETCHXML_OPERATORS, fixedValues, suits } from '../text/vocabulary';
import { attributeOf, entityAround, valueOf, type Outline, type OutlineElement } from '../text/xml-outline';
import {
  choiceCandidates,
  columnCandidates,
  logicalNameOf,
  tableCandidates,
  without,
  words,
  type Candidate,
} from './candidates';

export interface ValuePlace {
  readonly element: OutlineElement;
  readonly attribute: string;
  readonly quote: string;
  readonly outline: Outline;
}

export async function inValue(place: ValuePlace, tables: QueryTables): Promise<Candidate[]> {
  const { element, attribute, outline } = place;
  const fixed = fixedValues(element, attribute);
  if (fixed) return words('keyword', fixed);
  switch (`${element.name} ${attribute}`) {
    case 'entity name':
      return tableCandidates(tables.metadata, 'logicalName');
    case 'link-entity name':
      return linkedTables(place, tables);
    case 'link-entity from':
    case 'link-entity to':
      return joinColumns(element, attribute === 'from' ? 'from' : 'to', tables);
    case 'attribute name': {
      // Without an alias, a second mention of a column adds nothing.
      const others = element.parent?.children.filter((each) => each !== element && each.name === 'attribute') ?? [];
      const listed = others.filter((each) => !valueOf(each, 'alias')).map((each) => valueOf(each, 'name'));
      return without(columnCandidates(await tables.ofColumn(element), logicalNameOf), listed);
    }
    case 'order attribute':
    case 'condition attribute':
      return columnCandidates(await tables.ofColumn(element), logicalNameOf);
    case 'order alias': {
      const selected = outline.elements.filter(({ name }) => name === 'attribute');
      return words('column', [...new Set(selected.flatMap((each) => valueOf(each, 'alias') ?? []))]);
    }
    case 'order entityname':
    case 'condition entityname':
      return linksOf(tables).map(([label, link]) => ({ label, kind: 'table', detail: valueOf(link, 'name') }));
    case 'condition operator':
      return operators(await targetOf(element, tables));
    case 'condition value':
      return choiceCandidates(await targetOf(element, tables), tables.metadata);
    case 'condition valueof':
      return comparableColumns(element, tables);
    default:
      return [];
  }
}

export async function targetOf(condition: OutlineElement, tables: QueryTables): Promise<TableColumn | undefined> {
  const table = await tables.ofColumn(condition);
  const column = table && findColumn(table, valueOf(condition, 'attribute') ?? '');
  return column && { table, column };
}

function linksOf({ entities }: QueryTables): [string, OutlineElement][] {
  return [...entities].filter(([, { name }]) => name === 'link-entity');
}

function operators(target: TableColumn | undefined): Candidate[] {
  const fitting = FETCHXML_OPERATORS.filter((name) => {
    const operator = fetchXmlOperator(name);
    return !operator || suits(OPERATORS[operator].appliesTo, target?.column);
  });
  return words('keyword', fitting).map((each) => ({ ...each, detail: COMPARISONS[each.label] }));
}

/** Related tables come first. In a new link, each relationship brings its `from` and `to` along. */
async function linkedTables({ element, quote }: ValuePlace, tables: QueryTables): Promise<Candidate[]> {
  const parent = await tables.of(entityAround(element));
  const joins = parent ? await joinsOf(parent, tables.metadata) : [];
  const all = await tableCandidates(tables.metadata, 'logicalName');
  if (attributeOf(element, 'from') ?? attributeOf(element, 'to')) {
    const related = new Set(joins.map(({ name }) => name));
    return all.map((each) => ({ ...each, boost: Number(related.has(each.label)) }));
  }
  const related = joins.map(({ name, from, to }): Candidate => {
    const insert = `${name}" from="${from}" to="${to}`.replace(/"/g, quote);
    const isLookup = to !== parent?.primaryIdAttribute;
    const alsoNamed = isLookup ? to : from;
    return {
      label: name,
      kind: 'navigation',
      detail: `from ${from} to ${to}`,
      insert,
      alsoNamed,
      boost: isLookup ? 2 : 1,
    };
  });
  return [...new Map(related.map((each) => [each.insert, each])).values(), ...all];
}

/** The columns that a relationship joins come first; the more so where it fits the other side. */
async function joinColumns(link: OutlineElement, side: 'from' | 'to', tables: QueryTables): Promise<Candidate[]> {
  const other = side === 'from' ? 'to' : 'from';
  const parent = await tables.of(entityAround(link));
  const joins = (parent ? await joinsOf(parent, tables.metadata) : []).filter(
    ({ name }) => name === valueOf(link, 'name'),
  );
  return columnCandidates(side === 'from' ? await tables.of(link) : parent, logicalNameOf).map((each) => {
    const own = joins.filter((join) => join[side] === each.label);
    return own.length ? { ...each, boost: own.some((join) => join[other] === valueOf(link, other)) ? 9 : 8 } : each;
  });
}

async function comparableColumns(condition: OutlineElement, tables: QueryTables): Promise<Candidate[]> {
  const own = (await targetOf(condition, tables))?.column;
  const sources = [
    ['', await tables.ofColumn(condition)] as const,
    ...(await Promise.all(linksOf(tables).map(async ([alias, link]) => [`${alias}.`, await tables.of(link)] as const))),
  ];
  return sources.flatMap(([prefix, table]) =>
    columnCandidates(
      table,
      ({ logicalName }) => prefix + logicalName,
      (column) => (!own || column.type === own.type) && (column !== own || prefix !== ''),
    ),
  );
}
