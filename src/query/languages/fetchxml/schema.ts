/** What each FetchXML element may hold. */
import { COMPARISON_OPERATORS, CONDITION_OPERATORS, OPERATORS } from '../../model/operators';
import { AGGREGATES, DATE_GROUPINGS, FILTER_LINK_TYPES, JOIN_LINK_TYPES } from '../../model/tree';
import type { Element } from './elements';

/** The query tree holds neither `cosmetic` attributes, which change no row, nor `opaque` ones, which only the org reads. */
type Definition = Readonly<Record<'required' | 'attributes' | 'cosmetic' | 'opaque' | 'children', readonly string[]>>;

/** Names are separated by spaces. A `!` marks an attribute that is required, and a `?` one that is opaque. */
function define(attributes: string, others = '', children = ''): Definition {
  const names = (list: string, pattern = /[\w-]+(?![\w?-])/g): string[] => list.match(pattern) ?? [];
  const [required, opaque] = [names(attributes, /[\w-]+(?=!)/g), names(others, /[\w-]+(?=\?)/g)];
  return { required, attributes: names(attributes), cosmetic: names(others), opaque, children: names(children) };
}

const PAGING = 'top count page paging-cookie';
const HINTS = 'useraworderby latematerialize no-lock options datasource';
const PREFILTERING = 'enableprefiltering? prefilterparametername?';
const QUICK_FIND = 'overridequickfindrecordlimitenabled overridequickfindrecordlimitdisabled';
const IN_ENTITY = 'attribute all-attributes no-attrs order filter link-entity';
const VIEW = 'version mapping output-format savedqueryid userqueryid utc-offset? min-active-row-version?';

export const ELEMENTS: ReadonlyMap<string, Definition> = new Map([
  ['fetch', define(`${PAGING} distinct aggregate aggregatelimit returntotalrecordcount ${HINTS}`, VIEW, 'entity')],
  ['entity', define('name!', PREFILTERING, IN_ENTITY)],
  ['link-entity', define('name! from to alias link-type intersect', `visible ${PREFILTERING}`, IN_ENTITY)],
  [
    'attribute',
    define('name! alias aggregate groupby dategrouping distinct usertimezone rowaggregate', 'addedby build'),
  ],
  ['all-attributes', define('')],
  ['no-attrs', define('')],
  ['order', define('attribute! descending entityname alias')],
  ['filter', define('type hint isquickfindfields', QUICK_FIND, 'condition filter link-entity')],
  ['condition', define('attribute! operator! value valueof entityname', 'uiname uitype uihidden', 'value')],
  ['value', define('', 'uiname uitype')],
]);

const FUNCTIONS = CONDITION_OPERATORS.filter((operator) => !OPERATORS[operator].odataOnly);
export const FETCHXML_OPERATORS: readonly string[] = [...COMPARISON_OPERATORS, 'null', 'not-null', ...FUNCTIONS];

export const WHOLE_NUMBER_ATTRIBUTE = /^(?:top|count|page|aggregatelimit)$/;
const BOOLEAN_ATTRIBUTE =
  /^(?:aggregate|distinct|returntotalrecordcount|useraworderby|latematerialize|no-lock|intersect|groupby|usertimezone|descending|isquickfindfields)$/;

/** What an attribute may hold, where that is a fixed list. */
export function fixedValues({ name, parent }: Element, attribute: string): readonly string[] | undefined {
  if (attribute === 'aggregate' && name === 'attribute') return AGGREGATES;
  if (BOOLEAN_ATTRIBUTE.test(attribute)) return ['true', 'false'];
  if (attribute === 'link-type') return parent?.name === 'filter' ? FILTER_LINK_TYPES : JOIN_LINK_TYPES;
  if (attribute === 'dategrouping') return DATE_GROUPINGS;
  if (attribute === 'rowaggregate') return ['CountChildren'];
  return attribute === 'type' ? ['and', 'or'] : undefined;
}

/** The service ignores letter case in these values. */
export function oneOf<T extends string>(value: string | undefined, allowed: readonly T[]): T | undefined {
  return allowed.find((each) => each.toLowerCase() === value?.toLowerCase());
}
