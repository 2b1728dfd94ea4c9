/** Small edits of well-formed XML, which leave its comments, layout and other attributes as they are. */
import type { Edit } from '../model/problem';
import { escapeXml } from '../model/xml';
import { attributeOf, type OutlineElement } from './xml-outline';

/** Every edit refers to the text as it first was. An element that is removed may have no other edit. */
export class XmlEdits {
  private readonly edits = new Map<string, Edit>();

  constructor(private readonly text: string) {}

  /** Without a value, the attribute is removed. A later call for the same attribute replaces an earlier one. */
  setAttribute(element: OutlineElement, name: string, value?: string): void {
    const { tag } = element;
    const old = attributeOf(element, name);
    const end = old?.to ?? tag.attributes[tag.attributes.length - 1]?.to ?? tag.name.to;
    const insert = value === undefined ? '' : ` ${name}="${escapeXml(value)}"`;
    this.edits.set(`${tag.from} ${name}`, { from: old ? this.blankBefore(old.from) : end, to: end, insert });
  }

  remove({ tag, to }: OutlineElement): void {
    this.edits.set(`${tag.from}`, { from: this.blankBefore(tag.from), to, insert: '' });
  }

  /** Puts elements before the first child, indented as that is. */
  prepend({ name, tag, children: [first] }: OutlineElement, elements: readonly string[]): void {
    if (!elements.length) return;
    const indent = first ? this.text.slice(this.blankBefore(first.tag.from), first.tag.from) : '';
    const insert = `>${elements.map((each) => indent + each).join('')}${tag.end === '/>' ? `</${name}>` : ''}`;
    this.edits.set(`${tag.from}>`, { from: tag.to - tag.end.length, to: tag.to, insert });
  }

  result(): string {
    return [...this.edits.values()]
      .sort((a, b) => a.from - b.from || a.to - b.to)
      .reduceRight((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), this.text);
  }

  private blankBefore(offset: number): number {
    return this.text.slice(0, offset).trimEnd().length;
  }
}
