import { joinedLinks, takesAllColumns, type ODataSelection } from '../../query';
import type { ResultShape } from '../shape';

/** Whether the query names all of its columns, so that no later page brings a new one. */
export function hasFinalColumns({ query, outputs }: ResultShape): boolean {
  if (!query || outputs) return outputs !== undefined;
  if (!('entity' in query)) return !query.apply && selectsByName(query);
  // The org names the columns of a link that has no alias.
  const links = joinedLinks(query.entity);
  return !takesAllColumns(query.entity, true) && links.every(({ link }) => link.alias && !takesAllColumns(link, false));
}

function selectsByName({ columns, allColumns, expands }: ODataSelection): boolean {
  return columns.length > 0 && !allColumns && expands.every((expand) => expand.ref || selectsByName(expand));
}
