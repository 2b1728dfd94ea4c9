import type { JSX } from 'preact';
import { messages } from '../../messages';
import type { Table } from '../../sample/table';

export function ResultTable({ table: { columns, rows, more } }: { readonly table: Table }): JSX.Element {
  if (!rows.length) return <p class="step-empty muted">{messages.sample.noRows}</p>;
  const classOf = (index: number): string | undefined => (columns[index]?.numeric ? 'numeric' : undefined);
  return (
    <table class="step-table">
      <thead>
        <tr>
          {columns.map(({ name }, index) => (
            <th scope="col" class={classOf(index)}>
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ cells, foreign }) => (
          <tr class={foreign ? 'foreign' : undefined}>
            {cells.map((cell, index) => (
              <td class={classOf(index)}>
                {cell} {foreign && index === 0 && <span class="badge">{messages.sample.foreignRow}</span>}
              </td>
            ))}
          </tr>
        ))}
        {more > 0 && (
          <tr class="foreign">
            <td colSpan={columns.length}>{messages.sample.moreRows(more)}</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
