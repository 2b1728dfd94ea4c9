/** Problems in the parts of a URL that the query tree does not hold: view ids, parameter aliases and `/$count`. */
import { hasPlaceholder } from '../../model/placeholders';
import { change, error, fix, warning, type Problem } from '../../model/problem';
import { at, edit, holds, lastOf, removal } from '../../model/syntax';
import { ROW_COUNT, spanOf } from '../../model/tree';
import { GUID } from '../../model/values';
import type { ODataReading } from './read';

export function* adviseOData({ text, query, options, aliases, tokens }: ODataReading): Generator<Problem> {
  const { items = [], whole } = options.get(query) ?? {};
  const last = lastOf(query.path);
  if (items[0] && whole?.from === 0) yield error(items[0].name, 'noEntitySet');
  for (const { name, value } of items) {
    if (name.text === 'savedQuery' || name.text === 'userQuery') {
      const written = text.slice(value.from, value.to);
      const guid = GUID.exec(written.replace(/['"]/g, ''))?.[1];
      if (guid !== written && !hasPlaceholder(written))
        yield error(value, ['viewId', name.text], guid && change(value, guid, 'writeGuidBare'));
    }
    if (!/^\$(?:filter|orderby|expand|apply)$/.test(name.text)) continue;
    for (const alias of tokens.filter(({ kind, from }) => kind === 'alias' && holds(value, from))) {
      if (name.text === '$expand') yield warning(alias, 'aliasInExpand');
      else if (!aliases.has(alias.text)) yield warning(alias, ['undefinedAlias', alias.text]);
    }
    if (name.text !== '$filter' || last?.name !== ROW_COUNT) continue;
    const span = spanOf(last);
    const counts = query.count ? [] : [edit(at(items[0]?.from ?? 0), '$count=true&')];
    yield warning(span, 'filteredCount', fix('useCount', removal(span.from - 1, span.to), ...counts));
  }
}
