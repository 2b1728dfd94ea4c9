import type { Column, Literal, LiteralType, Operand, Parameter } from '../../model/tree';
import type { TokenReader } from './token-reader';
import type { Token } from './tokens';

export function parseOperand(reader: TokenReader): Operand {
  if (reader.peek().kind === 'alias') return reader.throughAlias(parseOperand);
  return acceptLiteral(reader) ?? parseColumn(reader);
}

export function parseColumn(reader: TokenReader): Column {
  const first = reader.peek();
  if (first.kind === 'alias') return reader.throughAlias(parseColumn);
  if (first.kind !== 'name') reader.fail('Expression expected');
  const names = reader.separated('/', () => reader.name().text);
  return {
    kind: 'column',
    path: names.slice(0, -1),
    name: names[names.length - 1] ?? '',
    span: reader.spanFrom(first),
  };
}

export function parseLiteral(reader: TokenReader): Literal {
  if (reader.peek().kind === 'alias') return reader.throughAlias(parseLiteral);
  return acceptLiteral(reader) ?? reader.fail('Syntax error');
}

/** `(value)`, `(name=value, ...)` or `()`. */
export function parseParameters(reader: TokenReader): Parameter[] {
  reader.expect('(');
  const parameters = reader.at(')') ? [] : reader.separated(',', () => parseParameter(reader));
  reader.expect(')');
  return parameters;
}

export function isList(value: Parameter['value']): value is readonly Literal[] {
  return Array.isArray(value);
}

function parseParameter(reader: TokenReader): Parameter {
  if (reader.peek(1).text !== '=') return { value: parseValue(reader) };
  const name = reader.name().text;
  reader.expect('=');
  return { name, value: parseValue(reader) };
}

function parseValue(reader: TokenReader): Literal | Literal[] {
  if (reader.peek().kind === 'alias') return reader.throughAlias(parseValue);
  if (!reader.accept('[')) return parseLiteral(reader);
  const items = reader.at(']') ? [] : reader.separated(',', () => parseListItem(reader));
  reader.expect(']');
  return items;
}

/** Lists are JSON, so their items may also stand in double quotes. */
function parseListItem(reader: TokenReader): Literal {
  const token = reader.peek();
  if (token.kind !== 'jsonString') return parseLiteral(reader);
  try {
    return take(reader, 'string', JSON.parse(token.text) as string);
  } catch {
    return reader.fail('Syntax error', token);
  }
}

function acceptLiteral(reader: TokenReader): Literal | undefined {
  const token = reader.peek();
  switch (token.kind) {
    case 'string':
      return take(reader, 'string', unquote(token));
    case 'number':
      return take(reader, 'number', token.text.replace(/^\+|[mdfl]$/gi, ''));
    case 'guid':
    case 'date':
    case 'dateTime':
      return take(reader, token.kind, token.text);
    case 'name':
      return acceptNamedLiteral(reader, token);
    default:
      return undefined;
  }
}

function acceptNamedLiteral(reader: TokenReader, token: Token): Literal | undefined {
  if (token.text === 'null') return take(reader, 'null', token.text);
  if (token.text === 'true' || token.text === 'false') return take(reader, 'boolean', token.text);
  const quoted = reader.peek(1);
  if (quoted.kind !== 'string' || quoted.from !== token.to || !token.text.includes('.')) return undefined;
  reader.next();
  return { ...take(reader, 'enum', unquote(quoted)), enumType: token.text, span: reader.spanFrom(token) };
}

function take(reader: TokenReader, type: LiteralType, text: string): Literal {
  return { kind: 'literal', type, text, span: reader.spanFrom(reader.next()) };
}

function unquote(token: Token): string {
  return token.text.slice(1, -1).replace(/''/g, "'");
}
