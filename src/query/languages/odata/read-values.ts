/** Reads columns, literals and parameters. */
import type { Want } from '../../model/place';
import { misspelt } from '../../model/problem';
import { closestWords } from '../../model/spelling';
import type { HighlightStyle, Word } from '../../model/syntax';
import { columnAt, literal, type Column, type Literal, type LiteralType, type Parameter } from '../../model/tree';
import { listItemWants, parameterNameWants, propertyNameWants, type QueryCall } from './places';
import type { Scanner } from './scanner';

/** `wantsAfter` says what could follow the names so far. */
export function readColumn(scanner: Scanner, wantsAfter: (path: readonly string[]) => readonly Want[]): Column {
  const first = scanner.peek();
  if (first.kind === 'alias') return scanner.throughAlias((inner) => readColumn(inner, wantsAfter));
  const names: Word[] = [];
  do {
    const { length } = names;
    scanner.want(() => wantsAfter(names.slice(0, length).map(({ text }) => text)));
    names.push(scanner.name(undefined, length ? 'name' : 'expression'));
  } while (scanner.accept('/'));
  return columnAt(names);
}

export function readLiteral(scanner: Scanner): Literal {
  if (scanner.peek().kind === 'alias') return scanner.throughAlias(readLiteral);
  return acceptLiteral(scanner) ?? scanner.unexpected('value');
}

export function acceptLiteral(scanner: Scanner, inList = false): Literal | undefined {
  const token = scanner.peek();
  const take = (type: LiteralType, text = token.text, style?: HighlightStyle): Literal => {
    scanner.next(style);
    return { ...literal(type, text), span: scanner.spanFrom(token) };
  };
  const { kind, text } = token;
  if (kind === 'string' && (inList || token.fault || text.startsWith("'"))) return take(kind, token.value);
  if (kind === 'number') return take(kind, text.replace(/^\+|[mdfl]$/gi, ''));
  token.isValue = true;
  if (kind === 'placeholder' || kind === 'guid' || kind === 'date' || kind === 'dateTime') return take(kind);
  if (/^(?:null|true|false)$/.test(text)) return take(text === 'null' ? 'null' : 'boolean', text, 'keyword');
  const quoted = scanner.peek(1);
  if (kind !== 'name' || !text.includes('.') || quoted.kind !== 'string' || quoted.from !== token.to) return undefined;
  scanner.next();
  return { ...take('enum', quoted.value), enumType: text };
}

/** `(value)`, `(name=value, ...)` or `()`. A query function gives its `signature`, and the table that it is called on. */
export function readParameters(scanner: Scanner, call?: QueryCall): Parameter[] {
  const readParameter = (others: readonly Parameter[]): Parameter => {
    if (call) scanner.want(() => parameterNameWants(call, others));
    const token = scanner.peek(1).text === '=' ? scanner.name('attribute') : undefined;
    if (token && call && !call.signature.includes(token.text)) {
      scanner.fault(
        misspelt(token, ['signature', call.name, call.signature], closestWords(token.text, call.signature)),
      );
    }
    if (token) scanner.next();
    if (call && token?.text === 'PropertyName') scanner.want(() => propertyNameWants(call));
    const value = readValue(scanner, (items) => (call ? listItemWants(call, others, items) : []));
    return { name: token?.text, value };
  };
  return scanner.inBrackets(() => (scanner.at(')') ? [] : scanner.list(',', readParameter)));
}

function readValue(scanner: Scanner, itemWants: (items: readonly Literal[]) => Want[]): Literal | Literal[] {
  if (scanner.peek().kind === 'alias') return scanner.throughAlias((inner) => readValue(inner, itemWants));
  const opening = [0, 1, 2].map((ahead) => scanner.peek(ahead).text.charAt(0)).join('');
  // A function's parameter may be a JSON object, which only the org reads.
  if (!scanner.part.name?.text.startsWith('$') && /^\[?\{["']/.test(opening)) {
    const first = scanner.peek();
    scanner.skipItem();
    return literal('untyped', scanner.state.text.slice(first.from, scanner.peek(-1).to));
  }
  if (!scanner.at('[')) return readLiteral(scanner);
  const readItem = (items: readonly Literal[]): Literal => {
    scanner.want(() => itemWants(items));
    return acceptLiteral(scanner, true) ?? readLiteral(scanner);
  };
  return scanner.inBrackets(() => (scanner.at(']') ? [] : scanner.list(',', readItem)), '[', ']');
}
