import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { messages } from '../../../messages';
import type { RelatedItem, Relation, TableContent, TableItem } from '../../../query';
import { IconButton } from '../../common/IconButton';
import { choicesOf, Picker, type Choice } from '../../common/Picker';
import { Unloaded } from '../panel/Unloaded';
import { keyed, useBuilding } from './building';
import { Columns } from './Columns';
import { Conditions } from './Conditions';
import { PieceRow } from './PieceRow';
import { Sorts } from './Sorts';

/** All that the query asks of one table: the root, or a related table at any depth. */
export function TableParts({ item }: { readonly item: TableItem }): JSX.Element {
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
  const choiceOf = ({ navigation, target, displayName }: Relation): Choice => ({
    label: displayName,
    detail:
      navigation.kind === 'manyToOne'
        ? builder.toParent(target.displayName)
        : navigation.kind === 'oneToMany'
          ? builder.toChildren(navigation.lookup)
          : builder.toPeers(navigation.intersect),
    names: [
      target.displayName,
      target.entitySetName,
      navigation.name,
      'lookup' in navigation ? navigation.lookup : '',
      `${displayName} ${target.displayName}`,
    ],
    // Asked for "Account", a contact's own account is more likely meant than the accounts that point to it.
    isPreferred: navigation.kind === 'manyToOne',
    pick: () => take(content.addRelated(navigation)),
  });
  return (
    <>
      {part(builder.columns, <Columns content={content} />)}
      {part(builder.conditions, <Conditions content={content} group={content.conditions} />)}
      {part(builder.sorts, <Sorts content={content} />)}
      {part(
        builder.related,
        <>
          <Picker label={builder.addRelated} choices={() => content.relatedChoices().map(choiceOf)} />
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

function Related({ item, parent }: { readonly item: RelatedItem; readonly parent: TableContent }): JSX.Element {
  const { take } = useBuilding();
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
  const notes = [
    item.repeatsParent && builder.repeats(parent.table.displayName),
    item.overridesParent && builder.overrides,
    needs === 'nothing' && Boolean(content?.conditions.items.length) && builder.onlyChooses,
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
            choicesOf(item.needsChoices, builder.needsLabels, needs, (wanted) => take(item.setNeeds(wanted)))
          }
        />
        <IconButton icon="close" label={builder.removeRelated(name)} onClick={() => take(item.remove)} />
      </div>
      {notes.map((note) => note && <p class="builder-note">{note}</p>)}
      <TableParts item={item} />
    </div>
  );
}
