/** The fields of Power Automate's "List rows" action. */
import { messages } from '../../messages';
import { printOData } from '../languages/odata/print';
import { readOData } from '../languages/odata/read';
import { cannot, written, type Code, type CodeRequest } from './request';

export function flowFields({ url, table, fetchXml }: CodeRequest): Code {
  if (table?.entitySetName !== url.path) return cannot(messages.code.flowPath(url.path));
  if (fetchXml?.query.aggregate) return cannot(messages.code.flowAggregate);
  // The action has no field for parameter aliases, and the reader puts their values in place.
  const reading = url.parameters.some(({ name }) => name.startsWith('@')) ? readOData(url) : undefined;
  const all = reading && !reading.faults.length ? printOData(reading.query).parameters : url.parameters;
  const parameters = all.filter(({ name }) => name !== '$count');

  const labels = new Map(Object.entries(messages.code.flowParameterLabels));
  const fields = [{ label: messages.code.flowTableLabel, value: table.entitySetName }];
  for (const { name, value } of parameters) {
    const label = labels.get(name);
    if (label === undefined) return cannot(messages.code.flowNoField(name));
    // The action puts OData's fields into a URL as they are. In any field, `@{` would start an expression.
    const escaped =
      name === 'fetchXml' ? value.replace(/@(?=\{)/g, '&#64;') : value.replace(/[%&#+]|@(?=\{)/g, encodeURIComponent);
    fields.push({ label, value: escaped });
  }
  const notes = [
    messages.code.flowTable(table.displayName),
    fetchXml ? messages.code.flowFetchXmlPaging : messages.code.flowODataPaging,
    all.length > parameters.length && messages.code.flowCount,
  ];
  const lines = fields.map(({ label, value }) => `${label}: ${value}`);
  return written(lines, notes, fields);
}
