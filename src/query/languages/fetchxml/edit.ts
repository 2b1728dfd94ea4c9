/** Makes a change of the query tree as the smallest edit of FetchXML. */
import type { Change } from '../../language';
import { edit, lastOf, type Edit } from '../../model/syntax';
import { isTrue } from '../../model/values';
import { element, printXml, type ElementToPrint } from '../../model/xml';
import { childrenOf, contentOf, type Element } from './elements';
import { elementOf } from './print';
import type { FetchXmlReading } from './read';
import { insertElements, removeElement, setAttribute } from './xml-edits';

export function editFetchXml({ text, elements }: FetchXmlReading, change: Change): Edit[] | undefined {
  const { span } = 'to' in change ? change.to : change.node;
  const target = elements.find(({ from }) => from === span?.from);
  if (!target?.tag.end) return undefined;
  // A new element follows the last of its kind. A first column goes in front, and anything else at the end.
  const add = (parent: Element, added: ElementToPrint): Edit[] => {
    const after =
      lastOf(childrenOf(parent, added.name)) ?? (added.name === 'attribute' ? undefined : lastOf(parent.children));
    return [insertElements(text, parent, [added], after)];
  };
  switch (change.kind) {
    case 'addColumn':
      return add(target, elementOf({ column: change.column }));
    case 'addOrder':
      return add(target, elementOf(change.order));
    case 'addJoin':
      return 'linkType' in change.join ? add(target, elementOf(change.join)) : undefined;
    case 'addCondition': {
      const filter = target.name === 'filter' ? target : childrenOf(target, 'filter').find(isPlainAnd);
      const added = elementOf(change.filter);
      return filter ? add(filter, added) : add(target, element('filter', { type: 'and' }, [added]));
    }
    case 'remove':
      return [removeNode(text, target)];
    case 'replace':
      return replaceNode(text, target, elementOf(change.node), elementOf(change.by));
  }
}

function isPlainAnd({ attributes }: Element): boolean {
  return !/^or$/i.test(attributes.type ?? '') && !isTrue(attributes.isquickfindfields);
}

function removeNode(text: string, element: Element): Edit {
  const { parent } = element;
  const content = parent?.parts.slice(1, -1).filter((part) => !('text' in part) || part.text.trim());
  if (!parent?.close || content?.length !== 1) return removeElement(text, element);
  if (parent.name === 'filter') return removeNode(text, parent);
  const fillsParent = element.from === parent.tag.to && element.to === parent.close.from;
  return fillsParent ? edit({ from: parent.tag.to - 1, to: parent.to }, '/>') : removeElement(text, element);
}

/** Only what differs is written, so attributes that the tree does not hold survive. */
function replaceNode(text: string, target: Element, before: ElementToPrint, after: ElementToPrint): Edit[] | undefined {
  const { children = [], attributes: wanted = {} } = after;
  const isCondition = target.name === 'condition';
  const keepsChildren = JSON.stringify(before.children ?? []) === JSON.stringify(children);
  if (before.name !== after.name || (!isCondition && !keepsChildren)) return undefined;
  // The tree does not say whether a lone value stands in `value` or in a child.
  const old: typeof wanted = { ...before.attributes, value: target.attributes.value };
  const edits = Object.keys({ ...old, ...wanted })
    .filter((name) => old[name] !== wanted[name])
    .flatMap((name) => setAttribute(text, target, name, wanted[name]?.toString()));
  for (const [index, child] of isCondition ? target.children.entries() : []) {
    const value = children[index];
    if (value?.text !== contentOf(child).text)
      edits.push(value ? edit(child, printXml(value)) : removeElement(text, child));
  }
  const added = children.slice(target.children.length);
  return isCondition && added.length ? [...edits, insertElements(text, target, added, lastOf(target.children))] : edits;
}
