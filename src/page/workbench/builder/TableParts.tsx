import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { messages } from '../../../messages';
import { tablesFrom, type RelatedItem, type Relation, type TableContent, type TableItem } from '../../../query';
import { IconButton } from '../../common/IconButton';
import { choicesOf, Picker, type Choice } from '../../common/Picker';
import type { WorkbenchModel } from '../model';
import { Unloaded } from '../panel/Unloaded';
import { keyed, useBuilding } from './building';
import { Columns } from './Columns';
import { Conditions } from './Conditions';
import { PieceRow } from './PieceRow';
import { Sorts } from './Sorts';

/** All that the query asks of one table: the root, or a related table at any depth. */
export function TableParts({
  item,
  consequence,
}: {
  readonly item: TableItem;
  readonly consequence?: string;
}): JSX.Element {
  const { model, outline, take } = useBuilding();
  const { schema } = model.panel;
  const { summary, content } = item;
  const { builder } = messages;
  if (!content) {
    const { error } = schema.table(summary.logicalName);
    return <Unloaded schema={schema} error={error} consequence={builder.tableIsOff(summary.displayName)} />;
  }
  const part = (heading: string, children: ComponentChildren): JSX.Element => (
    <div class="builder-part" data-part>
      {item === outline.root && <h2>{heading}</h2>}
      {children}
    </div>
  );
  return (
    <>
      {part(builder.columns, <Columns content={content} />)}
      {part(builder.conditions, <Conditions content={content} group={content.conditions} consequence={consequence} />)}
      {part(builder.sorts, <Sorts content={content} />)}
      {part(
        builder.related,
        <>
          <Picker
            label={builder.addRelated}
            choices={() =>
              content
                .relatedChoices()
                .map((each) => relationChoice(model, each, () => take(content.addRelated(each.navigation))))
            }
          />
          {keyed(content.related, ({ key }) => key).map(({ item: related, key }) => (
            <Related key={key} item={related} parent={content} />
          ))}
        </>,
      )}
      {content.pieces.length > 0 &&
        part(
          builder.pieces,
          content.pieces.map((piece) => <PieceRow piece={piece} />),
        )}
    </>
  );
}

function relationChoice(
  { org }: WorkbenchModel,
  { navigation, target, displayName: label }: Relation,
  pick: () => void,
): Choice {
  const { toParent, toChildren, toPeers } = messages.builder;
  const { displayName, logicalName, entitySetName } = target;
  if (navigation.kind === 'manyToMany')
    return { label, detail: toPeers(navigation.intersect), names: [entitySetName, navigation.name], pick };
  const { name, lookup } = navigation;
  // Asked for "Account", a contact's own account is more likely meant than the accounts that point to it.
  if (navigation.kind === 'manyToOne')
    return {
      label,
      detail: toParent(displayName),
      names: [displayName, logicalName, name, lookup],
      isPreferred: true,
      pick,
    };
  return {
    label,
    detail: toChildren(lookup),
    // The lookup's display name is in the other table's definition.
    loadDetail: async () => toChildren((await org.metadata.lookups(logicalName)).get(lookup)?.displayName ?? lookup),
    names: [entitySetName, name, lookup],
    pick,
  };
}

function Related({ item, parent }: { readonly item: RelatedItem; readonly parent: TableContent }): JSX.Element {
  const { outline, take } = useBuilding();
  const { summary, content, kind, lookupName, needs } = item;
  const { builder } = messages;
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // It has just been added by the box above it, which may be at the panel's foot.
    const box = element.current?.parentElement?.querySelector('.adder');
    if (box?.contains(document.activeElement)) element.current?.scrollIntoView({ block: 'nearest' });
  }, [content === undefined]);
  const isLookup = kind === 'manyToOne';
  const name = !lookupName
    ? summary.displayName
    : isLookup
      ? lookupName
      : builder.children(summary.displayName, lookupName);
  const returns = tablesFrom(item).some((each) => each.content?.columns[0] ?? each.content?.sorts[0]);
  const asks =
    content?.conditions.items[0] ?? content?.related.find((each) => each.needs !== 'nothing' && !each.overridesParent);
  const isChoosing = needs === 'nothing' && asks !== undefined;
  const notes = [
    item.repeatsParent &&
      (outline.mode === 'groups' ? builder.countsRepeats : builder.repeats)(parent.table.displayName),
    item.overridesParent && builder.overrides,
    isChoosing && builder.onlyChooses,
    isChoosing && kind === 'manyToMany' && item.repeatsParent && builder.leavesBlanks,
  ];
  return (
    <div ref={element} class="related" role="group" aria-label={name}>
      <div class="builder-row">
        <span class="row-name">
          <strong>{name}</strong>{' '}
          <span class="muted">{isLookup ? summary.displayName : messages.tables.kinds[kind]}</span>
        </span>
        <Picker
          label={builder.needs}
          value={builder.needsLabels[needs]}
          choices={() =>
            choicesOf(item.needsChoices, builder.needsLabels, needs, (wanted) =>
              take(item.setNeeds(wanted), wanted === 'none' && returns ? builder.emptied(name) : undefined),
            )
          }
        />
        <IconButton
          icon="close"
          label={builder.removeRelated(name)}
          onClick={() => take(item.remove, item.isMentioned ? builder.mentionsRemoved(name) : undefined)}
        />
      </div>
      {notes.map((note) => note && <p class="builder-note">{note}</p>)}
      <TableParts item={item} consequence={item.becomesRequired ? builder.nowRequired(name) : undefined} />
    </div>
  );
}
