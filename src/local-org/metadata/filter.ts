/** `$filter` on definitions. */
import type { ComparisonOperator, Filter, Literal, Operand } from '../../query';
import { CODES, notImplemented, refuse, unknownProperty } from '../errors';
import { EnumValue, Label, type Item } from './item';

type Test = (item: Item) => boolean;
type Primitive = string | number | boolean | null;

const COMPARISONS: Readonly<Record<ComparisonOperator, (a: Primitive, b: Primitive) => boolean>> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  gt: (a, b) => a !== null && b !== null && a > b,
  ge: (a, b) => a !== null && b !== null && a >= b,
  lt: (a, b) => a !== null && b !== null && a < b,
  le: (a, b) => a !== null && b !== null && a <= b,
};

/** `base` shows which properties may be named, and their types. */
export function metadataFilter(base: Item, filter: Filter): Test {
  switch (filter.kind) {
    case 'group': {
      const tests = filter.filters.map((each) => metadataFilter(base, each));
      return (item) => tests[filter.type === 'and' ? 'every' : 'some']((test) => test(item));
    }
    case 'not': {
      const test = metadataFilter(base, filter.filter);
      return (item) => !test(item);
    }
    case 'operand':
      return comparison(base, filter.operand, 'eq', { kind: 'literal', type: 'boolean', text: 'true' });
    case 'comparison':
      return comparison(base, filter.left, filter.operator, filter.right);
    default:
      return notImplemented('functions, any or all in a filter on metadata');
  }
}

function comparison(base: Item, left: Operand, operator: ComparisonOperator, right: Operand): Test {
  const [a, b] = [valueOf(base, left), valueOf(base, right)];
  // An enumeration's member may also be given as a plain string.
  const typeOf = (value: unknown): string => (value instanceof EnumValue ? 'string' : typeof value);
  const areOtherEnums = a instanceof EnumValue && b instanceof EnumValue && a.type !== b.type;
  if (areOtherEnums || (a !== null && b !== null && typeOf(a) !== typeOf(b))) {
    refuse('A binary operator with incompatible types was detected.');
  }
  const primitive = (item: Item, operand: Operand): Primitive => {
    const value = valueOf(item, operand);
    return value instanceof EnumValue ? value.name : value;
  };
  return (item) => COMPARISONS[operator](primitive(item, left), primitive(item, right));
}

function valueOf({ type, properties }: Item, operand: Operand): Primitive | EnumValue {
  if (operand.kind === 'literal') return literalValue(operand);
  let value: unknown = properties;
  for (const name of [...operand.path, operand.name]) {
    if (value instanceof Label) refuse('Labels cannot be used in a filter.', CODES.odata);
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, name)) unknownProperty(name, type);
    value = (value as Item['properties'])[name];
  }
  if (typeof value === 'object' && value !== null && !(value instanceof EnumValue)) {
    refuse(
      `'${operand.name}' is not a primitive property. A managed property is filtered through /Value.`,
      CODES.odata,
    );
  }
  return value as Primitive | EnumValue;
}

function literalValue({ type, text, enumType = '' }: Literal): Primitive | EnumValue {
  if (type === 'enum') return new EnumValue(enumType.slice(enumType.lastIndexOf('.') + 1), text);
  if (type === 'null') return null;
  if (type === 'boolean') return text === 'true';
  if (type === 'number') return Number(text);
  return type === 'guid' ? text.toLowerCase() : text;
}
