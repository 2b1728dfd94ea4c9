import type { Value } from '../values/value';

/** A piece of SQL with its parameters. */
export class Sql {
  constructor(
    readonly text: string,
    readonly values: readonly Value[] = [],
  ) {}
}

/** Whatever is interpolated becomes a parameter, unless it is SQL itself. */
export function sql(strings: TemplateStringsArray, ...parts: readonly (Sql | Value)[]): Sql {
  let text = strings[0] ?? '';
  const values: Value[] = [];
  parts.forEach((part, index) => {
    text += (part instanceof Sql ? part.text : '?') + (strings[index + 1] ?? '');
    if (part instanceof Sql) for (const value of part.values) values.push(value);
    else values.push(part);
  });
  return new Sql(text, values);
}

/** Only for names and keywords that the schema or the org's own code gives. */
export function raw(text: string): Sql {
  return new Sql(text);
}

/** A table's or a column's name, which may be one of SQL's own words, such as `order`. It holds no bracket. */
export function quoted(name: string): string {
  return `[${name}]`;
}

export function identifier(name: string): Sql {
  return raw(quoted(name));
}

export function join(parts: readonly Sql[], separator = ', '): Sql {
  return new Sql(
    parts.map(({ text }) => text).join(separator),
    parts.flatMap(({ values }) => values),
  );
}

export function allOf(conditions: readonly Sql[]): Sql {
  return conditions.length ? sql`(${join(conditions, ' AND ')})` : sql`1`;
}

export function anyOf(conditions: readonly Sql[]): Sql {
  return conditions.length ? sql`(${join(conditions, ' OR ')})` : sql`0`;
}

/** One parameter, however long the list. */
export function listOf(values: readonly Value[]): Sql {
  const items = values.map((value) => (typeof value === 'bigint' ? value.toString() : JSON.stringify(value)));
  return sql`(SELECT value FROM json_each(${`[${items.join(',')}]`}))`;
}
