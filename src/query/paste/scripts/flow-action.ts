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
  const items = fields.items.map((each) => withExpression(code, each));
  const id = memberOf({ items }, /^recordId$/)?.value.parts;
  const xml = items.filter(({ key, value }) => key === 'fetchXml' && textOf(value).trim());
  const options = queryStringOf([...xml, ...items.filter((item) => !xml.includes(item))], false);
  const operation = memberOf(memberOf(action, /^host$/)?.value ?? action, /^operationId$/);
  // `Xrm.Navigation.openForm` takes an `entityName` too.
  if (fields === action && !options && !id) return undefined;
  const writes = operation && !/^(?:ListRecords|GetItem)/.test(textOf(operation.value));
  const parts = [
    ...(olderTable
      ? [{ ...constant(olderTable, span), origin: table.span }]
      : (withExpression(code, table).value.parts ?? [])),
    ...(id ? [constant('(', span), ...id, constant(')', span)] : []),
    ...(options ? [constant('?', span), ...options] : []),
  ];
  return { parts, isQuery: true, isFlow: true, write: writes ? code.toEditor(operation.span) : undefined };
}

/** A field that is one expression is written without its braces. */
export function withExpression(code: Excerpt, item: Item): Item {
  const { value, span } = item;
  const expression = /^@([a-z].*)$/is.exec(textOf(value))?.[1];
  const hole = expression && { name: `@{${expression}}`, expression, span: code.toEditor(span) };
  return hole ? { ...item, value: { parts: [{ hole, origin: value.parts?.[0]?.origin }] } } : item;
}
