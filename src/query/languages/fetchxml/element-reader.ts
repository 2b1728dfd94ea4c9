import { fail, MAX_DEPTH, type SyntaxReason } from '../../model/problem';
import type { Span } from '../../model/tree';
import { childElements, type XmlElement } from '../../model/xml';
import { ELEMENTS, isTrue } from './elements';

/** Typed access to one FetchXML element. It refuses attributes and children that do not belong there. */
export class ElementReader {
  readonly span: Span;
  readonly children: readonly ElementReader[];

  constructor(
    private readonly element: XmlElement,
    depth = 0,
  ) {
    this.span = spanOf(element);
    if (depth > MAX_DEPTH) this.fail(`The query is nested more than ${MAX_DEPTH} levels deep.`, 'tooComplex');
    const { attributes = [], cosmetic = [], children = [] } = ELEMENTS.get(element.name) ?? {};
    for (const name of Object.keys(element.attributes)) {
      if (!attributes.includes(name) && !cosmetic.includes(name) && !name.startsWith('xmlns')) {
        this.fail(`The '${name}' attribute is not valid on <${element.name}>.`);
      }
    }
    this.children = childElements(element).map((child) => {
      if (!children.includes(child.name)) {
        fail('invalidFetchXml', `<${child.name}> is not valid inside <${element.name}>.`, spanOf(child));
      }
      return new ElementReader(child, depth + 1);
    });
  }

  get name(): string {
    return this.element.name;
  }

  get content(): string {
    return this.element.text;
  }

  named(name: string): ElementReader[] {
    return this.children.filter((child) => child.name === name);
  }

  /** As written, even when empty. */
  raw(name: string): string | undefined {
    return this.element.attributes[name];
  }

  /** An empty attribute counts as absent. */
  text(name: string): string | undefined {
    return this.raw(name) || undefined;
  }

  required(name: string): string {
    return this.text(name) ?? this.fail(`<${this.name}> needs its '${name}' attribute.`);
  }

  boolean(name: string): boolean | undefined {
    const value = this.text(name)?.trim().toLowerCase();
    if (value === undefined) return undefined;
    if (!['true', 'false', '1', '0'].includes(value)) this.fail(`'${name}' must be true or false, not '${value}'.`);
    return isTrue(value);
  }

  /** False is the default, so the tree leaves it out. */
  flag(name: string): true | undefined {
    return this.boolean(name) || undefined;
  }

  integer(name: string): number | undefined {
    const value = this.text(name)?.trim();
    if (value === undefined) return undefined;
    return /^\d{1,10}$/.test(value) ? Number(value) : this.fail(`'${name}' must be a whole number, not '${value}'.`);
  }

  oneOf<T extends string>(name: string, allowed: readonly T[]): T | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    return (
      allowed.find((each) => each.toLowerCase() === value.toLowerCase()) ??
      this.fail(`'${name}' must be one of ${allowed.join(', ')}; not '${value}'.`)
    );
  }

  fail(message: string, reason: SyntaxReason = 'invalidFetchXml'): never {
    return fail(reason, message, this.span);
  }
}

function spanOf(element: XmlElement): Span {
  return { from: element.start, to: element.end };
}
