import type { JSX } from 'preact';
import { messages } from '../../../messages';
import type { TableContent } from '../../../query';
import { Button } from '../../common/Button';
import { Picker, type Choice } from '../../common/Picker';
import { byDisplayName } from '../panel/display-order';
import { keyed, nameOf, useBuilding } from './building';
import { PieceRow } from './PieceRow';
import { RowActions } from './RowActions';

export function Sorts({ content }: { readonly content: TableContent }): JSX.Element {
  const { take } = useBuilding();
  const { sorts } = content;
  const { builder } = messages;
  const sortable = content.sortChoices();
  const choices = (): Choice[] =>
    byDisplayName(sortable, ({ column }) => column).map((each) => ({
      label: nameOf(each),
      detail: each.column.logicalName,
      names: [each.column.logicalName],
      pick: () => take(each.add),
    }));
  return (
    <>
      {keyed(sorts, (each) => (each.kind === 'sort' ? nameOf(each) : each.text)).map(({ item, key, index }) => {
        if (item.kind === 'piece') return <PieceRow key={key} piece={item} />;
        const name = nameOf(item);
        const direction = item.descending ? builder.descending : builder.ascending;
        return (
          <div key={key} class="builder-row">
            <span class="row-name">{builder.sortedBy(name)}</span>
            <Button
              small
              aria-label={builder.direction(name, direction)}
              title={builder.reverse}
              onClick={() => take(item.flip)}
            >
              {direction}
            </Button>
            <RowActions
              items={sorts}
              index={index}
              labels={{
                up: builder.sortEarlier(name),
                down: builder.sortLater(name),
                remove: builder.removeSort(name),
              }}
            />
          </div>
        );
      })}
      {sortable.length > 0 && <Picker label={builder.addSort} choices={choices} />}
    </>
  );
}
