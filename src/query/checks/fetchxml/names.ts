/** Checks FetchXML's tables and columns against metadata. */
import { findColumn, type TableMetadata } from '../../model/metadata';
import type { Problem } from '../../model/problem';
import { kindOf } from '../../text/vocabulary';
import { attributeOf, entityAround, isEntity, valueOf, type OutlineElement } from '../../text/xml-outline';
import type { Word } from '../../text/xml-tokens';
import { joinsOf } from '../catalog';
import { plainColumnOf } from '../columns';
import { ALL_COLUMNS } from '../limits';
import { at, change, edit, error, fix, hint, misspelt, shorten, warning, type Findings } from '../report';
import { closestTables, closestWords } from '../spelling';
import { checkCondition } from './conditions';
import { isOn } from './structure';
import { ownLine } from './syntax';
import type { QueryTables } from './tables';

export async function* checkNames(text: string, element: OutlineElement, tables: QueryTables): Findings {
  const word = (name: string): Word | undefined => attributeOf(element, name)?.value;
  if (isEntity(element)) {
    const table = yield* tableOf(word('name'), tables);
    if (element.name === 'link-entity') yield* checkJoin(element, table, tables);
    else if (table) yield* checkHasColumns(text, element, table);
  }
  if (!['attribute', 'order', 'condition'].includes(element.name)) return;
  yield* checkEntityName(word('entityname'), tables);
  const target = yield* plainColumnOf(
    await tables.ofColumn(element),
    word(element.name === 'attribute' ? 'name' : 'attribute'),
  );
  if (target?.column.type === 'PartyList' && (element.name !== 'attribute' || element.parent?.name !== 'entity')) {
    const message =
      'A party list is known to work only as an attribute of the root entity, and here it may be refused or stay ' +
      'empty. Join activityparty instead.';
    yield warning(element.tag.name, message);
  }
  if (element.name !== 'condition') return;
  yield* checkCondition(text, element, target, tables.metadata);
  const other = word('valueof');
  if (!other) return;
  const dot = other.text.lastIndexOf('.');
  const prefix = { text: other.text.slice(0, Math.max(dot, 0)), from: other.from, to: other.from + dot };
  yield* checkEntityName(prefix, tables);
  const table = await (dot < 0 ? tables.ofColumn(element) : tables.of(tables.entities.get(prefix.text)));
  yield* plainColumnOf(table, { text: other.text.slice(dot + 1), from: prefix.to + 1, to: other.to });
}

async function* tableOf(word: Word | undefined, { metadata }: QueryTables): Findings<TableMetadata | undefined> {
  if (!word?.text) return undefined;
  const tables = await metadata.tables();
  if (!tables.length || tables.some(({ logicalName }) => logicalName === word.text)) return metadata.table(word.text);
  const names = closestTables(word.text, tables).map(({ logicalName }) => logicalName);
  yield misspelt(word, `This org has no table with the logical name ${shorten(word.text)}.`, names);
  return undefined;
}

function* checkEntityName(word: Word | undefined, { entities }: QueryTables): Generator<Problem> {
  if (!word?.text || entities.has(word.text)) return;
  const aliased = [...entities].filter(([, entity]) => valueOf(entity, 'name') === word.text).map(([alias]) => alias);
  const names = aliased.length ? aliased : closestWords(word.text, [...entities.keys()]);
  const problem = misspelt(word, `No link-entity has the alias ${shorten(word.text)}.`, names);
  // The service may know a link by its table's name too, or by the alias that it makes up.
  const mayBeKnown = aliased.length > 0 || entities.has(word.text.replace(/\d+$/, ''));
  yield mayBeKnown ? { ...problem, severity: 'warning' } : problem;
}

async function* checkJoin(link: OutlineElement, table: TableMetadata | undefined, tables: QueryTables): Findings {
  const parent = await tables.of(entityAround(link));
  const [from, to] = [attributeOf(link, 'from')?.value, attributeOf(link, 'to')?.value];
  if (table && parent && from && to) {
    const fits = (own: Word, other: Word): boolean => !!findColumn(table, own.text) && !!findColumn(parent, other.text);
    if (!fits(from, to) && fits(to, from)) {
      const message = `from is a column of ${table.logicalName}, and to is one of ${parent.logicalName}.`;
      yield error(from, message, fix('Swap from and to', edit(from, to.text), edit(to, from.text)));
      return;
    }
  }
  if (table && parent && !from && !to) {
    const joins = (await joinsOf(parent, tables.metadata)).filter(({ name }) => name === table.logicalName);
    const end = at(attributeOf(link, 'name')?.to ?? 0);
    const pairs = joins.slice(0, 5).map((join) => ` from="${join.from}" to="${join.to}"`);
    yield warning(
      link.tag.name,
      'Say which columns join the tables.',
      ...pairs.map((pair) => change(end, pair, `Add${pair}`)),
    );
  }
  const own = kindOf((yield* plainColumnOf(table, from))?.column);
  const other = kindOf((yield* plainColumnOf(parent, to))?.column);
  if (from && own && other && (own === 'reference') !== (other === 'reference')) {
    yield error(from, 'from and to must be columns of the same type.');
  }
}

function* checkHasColumns(text: string, entity: OutlineElement, table: TableMetadata): Generator<Problem> {
  const { tag, children, parent } = entity;
  if (isOn(parent, 'aggregate') || children.some(({ name }) => /attr|column/i.test(name)) || !tag.end) return;
  const line = ownLine(text, tag);
  const name = table.primaryNameAttribute ?? table.primaryIdAttribute;
  const attribute = `>${line && `${line}  `}<attribute name="${name}" />${tag.end === '>' ? '' : `${line}</entity>`}`;
  const end = { from: tag.to - tag.end.length, to: tag.to };
  yield hint(tag.name, `There is no <attribute>. ${ALL_COLUMNS}`, change(end, attribute, `Add the column ${name}`));
}
