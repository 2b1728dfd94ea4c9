import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messages } from '../../../messages';
import type { ColumnMetadata, ConditionItem, GroupItem, Step, TableContent } from '../../../query';
import { Button } from '../../common/Button';
import { IconButton } from '../../common/IconButton';
import { choicesOf, Picker, type Choice } from '../../common/Picker';
import { columnChoices, keyed, useBuilding } from './building';
import { ConditionFields } from './ConditionFields';
import { PieceRow } from './PieceRow';

interface Props {
  readonly content: TableContent;
  readonly group: GroupItem;
  /** What to tell the user once a condition has been added. */
  readonly consequence?: string;
}

function useAdding(
  content: TableContent,
  stepFor: (column: ColumnMetadata) => Step,
  { consequence, onAdded }: { readonly consequence?: string; readonly onAdded?: () => void },
): () => Choice[] {
  const { take, fresh } = useBuilding();
  return () =>
    columnChoices(content.conditionChoices(), (column) => {
      fresh.current = column;
      if (take(stepFor(column), consequence)) onAdded?.();
      else fresh.current = undefined;
    });
}

/** A table's own conditions, or a group among them. */
export function Conditions({ content, group, consequence }: Props): JSX.Element {
  const { take } = useBuilding();
  const { type, items, remove } = group;
  const { builder } = messages;
  const choices = useAdding(content, (column) => group.add(column), { consequence });
  const [retired] = useState(() => new Set<string>());
  const nameFor = (item: GroupItem['items'][number]): string =>
    item.kind === 'condition' ? item.column.logicalName : item.kind;
  return (
    <>
      {(items.length > 1 || remove) && (
        <div class="builder-row match">
          <Picker
            label={builder.match}
            value={builder.matches[type]}
            choices={() => choicesOf(['and', 'or'], builder.matches, type, () => take(group.flip))}
          />
          {remove && <IconButton icon="close" label={builder.removeGroup} onClick={() => take(remove)} />}
        </div>
      )}
      {keyed(items, nameFor, retired).map(({ item, key }) => {
        if (item.kind === 'piece') return <PieceRow key={key} piece={item} />;
        if (item.kind === 'condition')
          return <Condition key={key} content={content} group={group} item={item} onLeave={() => retired.add(key)} />;
        return (
          <div key={key} class="condition-group" role="group" aria-label={builder.matches[item.type]} data-part>
            <Conditions content={content} group={item} />
          </div>
        );
      })}
      <Picker label={remove ? builder.addToGroup : builder.addCondition} choices={choices} />
    </>
  );
}

interface ConditionProps extends Props {
  readonly item: ConditionItem;
  /** It has been removed, or has gone into a group. */
  readonly onLeave: () => void;
}

function Condition({ content, group, item, onLeave }: ConditionProps): JSX.Element {
  const { take } = useBuilding();
  const [isPairing, setPairing] = useState(false);
  const { builder } = messages;
  const name = item.column.displayName;
  const other = group.type === 'and' ? 'or' : 'and';
  const choices = useAdding(content, (column) => item.pair(column), { onAdded: onLeave });
  return (
    <div class="condition" role="group" aria-label={name} data-part>
      <div class="builder-row">
        <span class="row-name" title={item.column.logicalName}>
          <strong>{name}</strong> {item.via && <span class="muted">{builder.via(item.via)}</span>}
        </span>
        <Button
          appearance="subtle"
          small
          title={builder.pairHints[other]}
          aria-expanded={isPairing}
          onClick={() => setPairing(!isPairing)}
        >
          {builder.pair[other]}
        </Button>
        <IconButton icon="close" label={builder.removeCondition(name)} onClick={() => take(item.remove) && onLeave()} />
      </div>
      <ConditionFields item={item} />
      {isPairing && <Picker label={builder.pairLabels[other]} choices={choices} autoFocus />}
    </div>
  );
}
