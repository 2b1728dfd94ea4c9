/** The functions with which code builds a text. They go by their names, which the languages mostly share. */
import { at, type Span } from '../../model/syntax';
import { constant, encoded, encodedBy, isUnknown, mayBeQuery, partsOf, spliced, textOf, through } from './values';
import type { Item, Part, Text, Value } from './values';

export interface Call {
  /** In lower case, with all that leads to it, as in `string.format`. */
  readonly name: string;
  /** JavaScript's `replace` changes only the first of what it finds. */
  readonly replacesFirst: boolean;
  /** The value that it is called on. */
  readonly receiver?: Value;
  readonly items: readonly Item[];
  /** The call as a hole, for where its result is not known. */
  readonly unknown: () => Text;
  /** The code of an argument. */
  readonly codeOf: (span: Span) => string;
}

const URL_ENCODER = /(?:encodeuricomponent|escapedatastring|urlencode|quote|quote_plus|^escape)$/;
const VALUE_ESCAPER =
  /(?:escape_?(?:xml|html|odata|json|wildcards)|(?:xml|html)_?(?:attribute)?(?:encode|escape)|\.escape)$/;
const UNCHANGED =
  /(?:^|\.)(?:tostring|trim|trimstart|trimend|[lr]?strip|dedent|str|string|urlsearchparams|buildquerystring|dict|from|totext)$/;
const WRAPPER = /(?:^|\.)(?:url|uri|uribuilder|xdocument\.parse|xelement\.parse|fromstring)$/;
const CHANGING = /\.(?:replace|replaceall|substring|substr|slice|insert|remove|split|substitute)$/;
const BRACES = /\{\{|\}\}|\{(\w*)(?:[:,!.[][^{}]*)?\}/g;
const PERCENTS = /%%|%(?:\((\w+)\))?[sd]/g;

/** Undefined where the call builds no text that we can follow. */
export function resultOf(call: Call): Value | undefined {
  const { name, receiver, items } = call;
  // `string.Format(a, b)` and `a.format(b)` are one function.
  const own = receiver && !isUnknown(receiver) ? receiver : undefined;
  const values = [...(own ? [own] : []), ...items.map(({ value }) => value)];
  const [first = { parts: [] }] = values;
  const parts = (value: Value): Part[] => partsOf(value, call.unknown);

  if (URL_ENCODER.test(name)) return { parts: first.parts?.map(encoded) ?? parts(first) };
  if (/(?:encodeuri|escapeuristring)$/.test(name)) return { parts: parts(first).map((each) => encodedBy(/%/g, each)) };
  if (VALUE_ESCAPER.test(name)) return escapedValue(first, call);
  if (name.endsWith('stringbuilder'))
    return { parts: /^\d*$/.test(textOf(first)) ? [] : parts(first), isBuilder: true };
  // An object that holds a query is followed as that query. Its other argument is the address of the org.
  if (WRAPPER.test(name))
    return (
      values.find((each) => /[<?]/.test(textOf(each))) ?? (values.length > 1 ? undefined : values.find(mayBeQuery))
    );
  if (name.endsWith('.filter') && first.items && items[0] && call.codeOf(items[0].span) === 'Boolean') {
    return { items: first.items.filter(({ value }) => textOf(value)) };
  }
  if (UNCHANGED.test(name)) {
    if (/trim|strip/.test(name) && !mayBeQuery(first) && textOf(first) !== textOf(first).trim()) return undefined;
    if (!own && !items.length) return /searchparams|dict/.test(name) ? { items: [] } : receiver ? undefined : first;
    // A number or a date has formats that we do not follow.
    return values.length > 1 ? undefined : first.parts ? { parts: first.parts } : first;
  }
  if (name.endsWith('urljoin')) return { parts: values.flatMap(parts) };
  if (/(?:^|\.)(?:join|combine)$/.test(name)) return joined(values, name, call);
  if (/(?:^|\.)concat$/.test(name)) return first.parts && { parts: values.flatMap(parts) };
  if (/(?:^|\.)(?:append)?format$/.test(name)) {
    // A culture may come before the template.
    const template = own ? -1 : items.findIndex(({ value }) => !isUnknown(value));
    const text = own ?? items[template]?.value;
    const style = /\{\w*[}:]/.test(textOf(text)) ? 'braces' : 'percents';
    return formatted(text, items.slice(template + 1), call.codeOf, style);
  }
  const result = /\.replace(?:all)?$/.test(name) && own?.parts ? replaced(own.parts, call) : undefined;
  // What became of the text is not known, so the text alone is not the whole of it.
  const isPartlyKnown = !result && CHANGING.test(name) && mayBeQuery(own);
  return isPartlyKnown ? { parts: [...parts(first), ...call.unknown().parts] } : result;
}

/** Only a value is escaped, so this is a parameter, and Run escapes it for its place. */
function escapedValue({ parts }: Value, call: Call): Text {
  const [only, second] = parts ?? [];
  if (!only || second) return call.unknown();
  const hole = only.hole ?? call.unknown().parts[0]?.hole;
  return { parts: [{ hole, raw: only.raw ?? only.excerpt?.text, origin: only.origin }] };
}

/** The list and the separator come in either order, and C# takes the items as arguments. */
function joined(values: readonly Value[], name: string, call: Call): Text | undefined {
  const list = values.find(({ items }) => items);
  const [separator, ...others] = values.filter((value) => value !== list);
  const items = list?.items?.map(({ value }) => value) ?? others;
  if (!list && (others.every(isUnknown) || !/string\.join$/.test(name))) return undefined;
  const [hole] = call.unknown().parts;
  const between =
    separator && !isUnknown(separator) ? textOf(separator) : separator ? '\n' : name === 'join' ? ',' : '';
  const joint = constant(between, at(hole?.hole?.span.to ?? 0));
  return { parts: items.flatMap((item, index) => [...(index ? [joint] : []), ...partsOf(item, call.unknown)]) };
}

/** Fills `{0}`, `{name}` and `{}`, or else Python's `%s` and `%(name)s`. */
export function formatted(
  template: Value | undefined,
  given: readonly Item[],
  codeOf: Call['codeOf'],
  style: 'braces' | 'percents' = 'braces',
): Text | undefined {
  if (!template?.parts || isUnknown(template)) return undefined;
  const items = given.length === 1 ? (given[0]?.value.items ?? given) : given;
  let position = 0;
  const parts = spliced(template.parts, style === 'braces' ? BRACES : PERCENTS, ([name, key], span) => {
    if (/^(?:\{\{|\}\}|%%)$/.test(name)) return [constant(name.charAt(0), span)];
    const item = /^\d*$/.test(key ?? '')
      ? items[key ? Number(key) : position++]
      : items.find((each) => each.key === key);
    const hole = { name, expression: item ? codeOf(item.span) : key || `value${position}`, span };
    // A format such as `{0:yyyy}` changes its value.
    const value = item?.value.parts && /^[{%][\w()]*\}?$/.test(name) ? through(item.value, hole) : undefined;
    return value?.parts ?? [{ hole }];
  });
  return { parts };
}

function replaced(parts: readonly Part[], { items: [find, by], codeOf, replacesFirst }: Call): Text | undefined {
  if (!find || !by?.value.parts) return undefined;
  const [, source, flags = ''] = /^\/(.*)\/([a-z]*)$/.exec(codeOf(find.span)) ?? [];
  // Only the layout changes.
  if (source && /^(?:\\[nrst]|[ +*?|()[\]<>]|\{[\d,]+\})+$/.test(source))
    return mayBeQuery({ parts: [...parts] }) ? { parts: [...parts] } : undefined;
  const isPlain = source ? /^(?:\\\W|[^\\.*+?^$|()[\]])+$/.test(source) : !isUnknown(find.value);
  const wanted = source?.replace(/\\(.)/g, '$1') ?? textOf(find.value);
  if (!isPlain || !wanted) return undefined;
  const pattern = new RegExp(wanted.replace(/\W/g, '\\$&'), flags.includes('i') ? 'gi' : 'g');
  const expression = codeOf(by.span);
  const isMarker = /\w/.test(wanted);
  const value = (span: Span): Value => (isMarker ? through(by.value, { name: wanted, expression, span }) : by.value);
  let left = (source ? flags.includes('g') : !replacesFirst) ? Infinity : 1;
  return { parts: spliced(parts, pattern, (_, span) => (left-- > 0 ? value(span).parts : undefined)) };
}
