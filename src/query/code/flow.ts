/** The fields of Power Automate's "List rows" action. */
import { isTrue } from '../languages/fetchxml/elements';
import { parseOData } from '../languages/odata/parse';
import { printOData } from '../languages/odata/print';
import { cannot, isText, type Code, type CodeRequest, type Field } from './request';

const LABELS = new Map([
  ['$select', 'Select columns'],
  ['$filter', 'Filter rows'],
  ['$orderby', 'Sort By'],
  ['$expand', 'Expand Query'],
  ['$top', 'Row count'],
  ['fetchXml', 'Fetch Xml Query'],
]);

export function flowFields({ url, table, fetchXml }: CodeRequest): Code {
  if (table?.entitySetName !== url.path)
    return cannot(`"List rows" starts from a table, and ${url.path} is not the entity set of one.`);
  if (isTrue(fetchXml?.fetch.attributes.aggregate)) return cannot('"List rows" does not support aggregates.');
  // The action has no field for parameter aliases, and the parser puts their values in place.
  const parsed = url.parameters.some(({ name }) => name.startsWith('@')) ? parseOData(url) : undefined;
  const all = parsed?.ok ? printOData(parsed.value).parameters : url.parameters;
  const parameters = all.filter(({ name }) => name !== '$count');
  const other = parameters.find(({ name }) => !LABELS.has(name));
  if (other) return cannot(`"List rows" has no field for ${other.name}.`);

  const fields: Field[] = [
    { label: 'Table name', value: table.entitySetName },
    ...parameters.map(({ name, value }) => ({
      label: LABELS.get(name) ?? name,
      // The action puts OData's fields into a URL as they are. In any field, `@{` would start an expression.
      value:
        name === 'fetchXml' ? value.replace(/@(?=\{)/g, '&#64;') : value.replace(/[%&#+]|@(?=\{)/g, encodeURIComponent),
    })),
  ];
  const notes = [
    `For the table, choose ${table.displayName} from the list, or enter its set name as a custom value.`,
    fetchXml
      ? "The action's Pagination setting does not page FetchXML."
      : "For more than 5,000 rows, turn on Pagination in the action's settings.",
    all.length > parameters.length && 'The action has no field for $count, so that is left out.',
  ];
  return {
    ok: true,
    text: fields.map(({ label, value }) => `${label}: ${value}`).join('\n'),
    fields,
    notes: notes.filter(isText),
  };
}
