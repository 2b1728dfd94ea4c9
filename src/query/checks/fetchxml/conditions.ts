/** Checks a `condition`: its operator, and its values against its column. */
import type { MetadataSource } from '../../model/metadata';
import { expectedValues, fetchXmlOperator, OPERATORS } from '../../model/operators';
import type { Problem } from '../../model/problem';
import { FETCHXML_OPERATORS, kindOf } from '../../text/vocabulary';
import { attributeOf, valueOf, type OutlineElement } from '../../text/xml-outline';
import type { Word } from '../../text/xml-tokens';
import { escapeXml, parseXmlRoot } from '../../model/xml';
import type { TableColumn } from '../catalog';
import { change, changes, edit, error, fix, hint, misspelt, shorten, warning, type Findings } from '../report';
import { closestWords } from '../spelling';
import {
  checkOperator,
  checkPattern,
  checkValue,
  DAY,
  DAY_OPERATORS,
  DECIMAL_POINT,
  numberReadings,
  WHOLE_DAY,
  type WrittenValue,
} from '../values';
import { removeAttribute } from './syntax';

export async function* checkCondition(
  text: string,
  condition: OutlineElement,
  target: TableColumn | undefined,
  metadata: MetadataSource,
): Findings {
  const word = attributeOf(condition, 'operator')?.value;
  if (!word?.text || word.text === 'null' || word.text === 'not-null') return;
  if (!FETCHXML_OPERATORS.includes(word.text) && word.text !== 'neq') {
    yield unknownOperator(condition, word, target);
    return;
  }
  const operator = fetchXmlOperator(word.text);
  const shape = operator && OPERATORS[operator].values;
  const values = valuesOf(text, condition).filter((value) => value.text || shape !== 'none');
  const expected = expectedValues(
    shape ?? 'text',
    values.length + Number(!operator && !!valueOf(condition, 'valueof')),
  );
  const isList = shape === 'list' || shape === 'range';
  const commaList = isList && kindOf(target?.column) !== 'text' && splitList(condition, word.text);
  if (commaList) yield commaList;
  else if (expected) {
    const extra = shape === 'none' ? attributeOf(condition, 'value') : undefined;
    yield error(word, `${word.text} takes ${expected}.`, ...(extra ? [removeAttribute(text, extra)] : []));
  }
  if (commaList || expected) return;
  if (operator && target) yield* checkOperator(operator, target, word);
  for (const value of values) {
    if (operator) yield* checkPattern(operator, value);
    else yield* checkComparison(word, value, target);
    const problem = (isList || !operator) && target && (await checkValue(value, target, metadata));
    if (problem) yield problem;
    if (shape === 'integer' && !/^\s*\d+\s*$/.test(value.text)) yield error(value.span, 'This takes a whole number.');
  }
}

function valuesOf(text: string, condition: OutlineElement): WrittenValue[] {
  const attribute = attributeOf(condition, 'value')?.value;
  const listed = condition.children.map(({ tag, closedBy, to }) => ({
    from: tag.to,
    to: Math.max(tag.to, closedBy?.from ?? to),
  }));
  const spans = attribute && (attribute.text || !listed.length) ? [attribute, ...listed] : listed;
  return spans.map((span) => {
    const written = text.slice(span.from, span.to);
    const read = /[&<]/.test(written) ? parseXmlRoot(`<value>${written}</value>`) : undefined;
    return read?.ok ? { span, text: read.value.text, spell: escapeXml } : { span, text: written, spell: String };
  });
}

function unknownOperator(condition: OutlineElement, word: Word, target: TableColumn | undefined): Problem {
  const message = `FetchXML has no operator ${shorten(word.text)}.`;
  const value = attributeOf(condition, 'value')?.value;
  const contains = /^(not-|does-not-)?contains?$/i.exec(word.text);
  if (!contains || !value || kindOf(target?.column) === 'multiSelect') {
    return misspelt(word, message, closestWords(word.text, FETCHXML_OPERATORS));
  }
  const like = contains[1] ? 'not-like' : 'like';
  return error(word, message, fix(`Use ${like} with % wildcards`, edit(word, like), edit(value, `%${value.text}%`)));
}

function splitList(condition: OutlineElement, operator: string): Problem | undefined {
  const { tag, children } = condition;
  const attribute = attributeOf(condition, 'value');
  const items = attribute?.value?.text.split(/[,;]/) ?? [];
  if (!attribute || items.length < 2 || children.length || tag.end !== '/>') return undefined;
  const values = items.map((item) => `<value>${item.trim()}</value>`).join('');
  const end = edit({ from: tag.to - tag.end.length, to: tag.to }, `>${values}</condition>`);
  const mend = fix('Use <value> elements', edit({ from: attribute.from - 1, to: attribute.to }, ''), end);
  return error(attribute, `${operator} takes each value in a <value> element of its own.`, mend);
}

function* checkComparison(operator: Word, { text, span }: WrittenValue, target?: TableColumn): Generator<Problem> {
  const column = target?.column;
  const byDay = DAY_OPERATORS.get(operator.text);
  if (byDay && DAY.test(text) && (!column || (kindOf(column) === 'date' && column.dateTimeBehavior !== 'DateOnly'))) {
    yield hint(operator, WHOLE_DAY, change(operator, byDay, `Use ${byDay}, for the whole day`));
  }
  if (operator.text === 'eq' && /^%.+%$/.test(text)) {
    yield hint(operator, 'eq takes % literally. Wildcards need like.', change(operator, 'like'));
  }
  // Without metadata, only an ordering operator shows that a number is meant.
  const readings = !column && /^[gl][te]$/.test(operator.text) && text.includes(',') ? numberReadings(text) : [];
  if (readings.length) yield warning(span, DECIMAL_POINT, ...changes(span, readings));
}
