/** OData names a related table's column by a path. These look at the paths in a filter, and move it to another. */
import { isNull, isTest } from '../model/filters';
import { column, type Column, type Filter } from '../model/tree';

export type Path = readonly string[];

export function startsWith(path: Path, start: Path): boolean {
  return start.every((name, index) => path[index] === name);
}

export function isPath(path: Path, other: Path): boolean {
  return path.length === other.length && startsWith(path, other);
}

/** The same filter, for a table that is reached by another path. Undefined where it names a column of any other table. */
export function rebased(filter: Filter, from: Path, to: Path, variables: Path = []): Filter | undefined {
  const moved = (named: Column): Column | undefined => {
    if (variables.includes(named.path[0] ?? '')) return named;
    return startsWith(named.path, from) ? column(named.name, [...to, ...named.path.slice(from.length)]) : undefined;
  };
  // A copy with the old span would be taken for the node that is written there.
  const copy = { ...filter, span: undefined };
  switch (copy.kind) {
    case 'group': {
      const filters = copy.filters.flatMap((each) => rebased(each, from, to, variables) ?? []);
      return filters.length === copy.filters.length ? { ...copy, filters } : undefined;
    }
    case 'not': {
      const inner = rebased(copy.filter, from, to, variables);
      return inner && { ...copy, filter: inner };
    }
    case 'lambda': {
      const collection = moved(copy.collection);
      const inner = copy.filter && rebased(copy.filter, from, to, [...variables, copy.variable ?? '']);
      return collection && !inner === !copy.filter ? { ...copy, collection, filter: inner } : undefined;
    }
    case 'condition': {
      const tested = moved(copy.column);
      return tested && { ...copy, column: tested };
    }
    case 'comparison': {
      const [left, right] = [copy.left, copy.right].map((each) => (each.kind === 'column' ? moved(each) : each));
      return left && right && { ...copy, left, right };
    }
    default:
      return undefined;
  }
}

/** Whether a filter fails for certain where the lookup that its columns lie behind is empty. */
export function rejectsEmpty(filter: Filter): boolean {
  if (filter.kind === 'group')
    return filter.type === 'and' ? filter.filters.some(rejectsEmpty) : filter.filters.every(rejectsEmpty);
  if (filter.kind === 'lambda') return filter.quantifier === 'any';
  if (filter.kind === 'condition') return !/^(?:not|ne)-/.test(filter.operator);
  return isTest(filter) && filter.operator !== (isNull(filter.right) ? 'eq' : 'ne');
}
