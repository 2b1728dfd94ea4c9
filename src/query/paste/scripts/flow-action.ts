import type { Excerpt } from '../excerpt';
import type { Request } from './assemble';
import { constant, memberOf, queryStringOf, textOf, type Item, type Value } from './values';

/** The inputs of Power Automate's "List rows" or "Get a row", as its code view shows them. */
export function readFlowAction(code: Excerpt, action: Value): Request | undefined {
  const fields = memberOf(action, /^(?:parameters|queries)$/)?.value ?? action;
  const path = memberOf(action, /^path$/);
  const olderTable = /\/tables\/[^']*'(\w+)'[^/]*\/items$/.exec(textOf(path?.value))?.[1];
  const table = memberOf(fields, /^entityName$/) ?? (olderTable ? path : undefined);
  if (!table || !fields.items) return undefined;
  const span = code.toEditor(table.span);
  // A field that is one expression is written without its braces.
  const withHoles = ({ value, ...item }: Item): Item => {
    const expression = /^@([a-z].*)$/is.exec(textOf(value))?.[1];
    const hole = expression && { name: `@{${expression}}`, expression, span: code.toEditor(item.span) };
    return { ...item, value: hole ? { parts: [{ hole, origin: value.parts?.[0]?.origin }] } : value };
  };
  const items = fields.items.map(withHoles);
  const id = memberOf({ items }, /^recordId$/)?.value.parts;
  const xml = items.filter(({ key, value }) => key === 'fetchXml' && textOf(value).trim());
  const options = queryStringOf([...xml, ...items.filter((item) => !xml.includes(item))], false);
  const operation = memberOf(memberOf(action, /^host$/)?.value ?? action, /^operationId$/);
  const writes = operation && !/^(?:ListRecords|GetItem)/.test(textOf(operation.value));
  const parts = [
    ...(olderTable ? [{ ...constant(olderTable, span), origin: table.span }] : (withHoles(table).value.parts ?? [])),
    ...(id ? [constant('(', span), ...id, constant(')', span)] : []),
    ...(options ? [constant('?', span), ...options] : []),
  ];
  return { parts, isQuery: true, isFlow: true, write: writes ? code.toEditor(operation.span) : undefined };
}
