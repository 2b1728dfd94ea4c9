import type { JSX } from 'preact';
import { messages } from '../../../messages';
import type { TableContent } from '../../../query';
import { choicesOf, Picker } from '../../common/Picker';
import { columnChoices, keyed, useBuilding } from './building';
import { PieceRow } from './PieceRow';
import { RowActions } from './RowActions';

export function Columns({ content }: { readonly content: TableContent }): JSX.Element {
  const { take } = useBuilding();
  const { columns } = content;
  const { builder } = messages;
  const choices = content.columnChoices();
  const chosen = columns.flatMap((each) => (each.kind === 'column' ? each.column : []));
  return (
    <>
      {content.takesAllColumns && <p class="builder-row muted">{builder.allColumns}</p>}
      {keyed(columns, (each) => (each.kind === 'column' ? each.column.logicalName : each.text)).map(
        ({ item, key, index }) => {
          if (item.kind === 'piece') return <PieceRow key={key} piece={item} />;
          const { column, alias, summary, summaries } = item;
          const name = column.displayName;
          return (
            <div key={key} class="builder-row">
              <span class="row-name" title={column.logicalName}>
                {name} {alias && !summaries.length && <span class="muted">{builder.alias(alias)}</span>}
              </span>
              {summaries.length > 0 && (
                <Picker
                  label={builder.summary(name)}
                  value={summary ? builder.summaries[summary] : ''}
                  choices={() =>
                    choicesOf(summaries, builder.summaries, summary, (wanted) => take(item.summarize(wanted)))
                  }
                />
              )}
              <RowActions
                items={columns}
                index={index}
                labels={{ up: builder.moveUp(name), down: builder.moveDown(name), remove: builder.remove(name) }}
              />
            </div>
          );
        },
      )}
      {choices.length > 0 && (
        <Picker
          label={builder.addColumn}
          choices={() => columnChoices(choices, (column) => take(content.addColumn(column)), chosen)}
        />
      )}
    </>
  );
}
