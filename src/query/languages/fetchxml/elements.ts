/** What each FetchXML element may hold. */

export interface ElementDefinition {
  readonly attributes: readonly string[];
  /** Accepted, but they change no result, so the tree drops them. */
  readonly cosmetic?: readonly string[];
  readonly children: readonly string[];
}

const ENTITY_CHILDREN = ['attribute', 'all-attributes', 'no-attrs', 'order', 'filter', 'link-entity'];
const PREFILTERING = ['enableprefiltering', 'prefilterparametername'];

export const ELEMENTS: ReadonlyMap<string, ElementDefinition> = new Map<string, ElementDefinition>([
  [
    'fetch',
    {
      attributes: [
        'top',
        'count',
        'page',
        'paging-cookie',
        'distinct',
        'aggregate',
        'aggregatelimit',
        'returntotalrecordcount',
        'useraworderby',
        'latematerialize',
        'no-lock',
        'options',
        'datasource',
      ],
      cosmetic: ['version', 'mapping', 'output-format', 'savedqueryid', 'userqueryid'],
      children: ['entity'],
    },
  ],
  ['entity', { attributes: ['name'], cosmetic: PREFILTERING, children: ENTITY_CHILDREN }],
  [
    'link-entity',
    {
      attributes: ['name', 'from', 'to', 'alias', 'link-type', 'intersect'],
      cosmetic: ['visible', ...PREFILTERING],
      children: ENTITY_CHILDREN,
    },
  ],
  [
    'attribute',
    {
      attributes: ['name', 'alias', 'aggregate', 'groupby', 'dategrouping', 'distinct', 'usertimezone', 'rowaggregate'],
      cosmetic: ['addedby', 'build'],
      children: [],
    },
  ],
  ['all-attributes', { attributes: [], children: [] }],
  ['no-attrs', { attributes: [], children: [] }],
  ['order', { attributes: ['attribute', 'descending', 'entityname', 'alias'], children: [] }],
  [
    'filter',
    {
      attributes: ['type', 'hint', 'isquickfindfields'],
      cosmetic: ['overridequickfindrecordlimitenabled', 'overridequickfindrecordlimitdisabled'],
      children: ['condition', 'filter', 'link-entity'],
    },
  ],
  [
    'condition',
    {
      attributes: ['attribute', 'operator', 'value', 'valueof', 'entityname'],
      cosmetic: ['uiname', 'uitype', 'uihidden'],
      children: ['value'],
    },
  ],
  ['value', { attributes: [], cosmetic: ['uiname', 'uitype'], children: [] }],
]);

/** Whether a yes/no value is on, in any spelling that FetchXML takes. */
export function isTrue(value = ''): boolean {
  return /^\s*(?:true|1)\s*$/i.test(value);
}
