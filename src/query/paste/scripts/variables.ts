/** The variables of code, and the branches and loops that make their values uncertain. */
import { holds, lastOf, type Span } from '../../model/syntax';
import { isUnknown, mayBeQuery, partsOf, textOf, type Item, type Text, type Value } from './values';

interface Variable {
  readonly value: Value;
  /** The branch that gave it this value. */
  readonly branch?: Span;
  /** It had another value before that branch, which it keeps where the branch is not taken. */
  readonly hadOther: boolean;
}

export class Variables {
  private readonly variables = new Map<string, Variable>();
  private readonly branches: Span[] = [];

  /** `unknown` gives a span of the code as a hole. */
  constructor(private readonly unknown: (span: Span) => Text) {}

  /** The code in this span may run any number of times, or not at all. */
  branch(span: Span): void {
    this.branches.push(span);
  }

  /** Its value at an offset of the code, if that is known. */
  get(name: string, offset: number): Value | undefined {
    const { value, branch, hadOther } = this.variables.get(name) ?? {};
    return hadOther && branch && !holds(branch, offset) ? undefined : value;
  }

  /** `usesItself`: the code of the new value names the variable. Returns what the variable then holds. */
  assign(name: string, item: Item, usesItself: boolean): Value {
    const { value, span } = item;
    const before = this.get(name, span.from);
    const isSure = this.isSure(name, span.from);
    const known = new Set(before?.parts?.map(({ origin }) => origin));
    const grows = value.parts?.some(({ origin }) => origin && !known.has(origin));
    // In `url = addFilter(url)` the old text is only a part of the new. So it is after `if (a) url = url + '…'`.
    if (usesItself && mayBeQuery(before) && (isUnknown(value) || (grows && !isSure))) {
      return this.append(name, { span, value: this.unknown(span) });
    }
    const [, owner = '', quoted, plain] = /^(.+)(?:\[['"](.+)['"]\]|\.['"]?([$\w]+)['"]?)$/.exec(name) ?? [];
    if (this.get(owner, span.from)?.items) this.addMember(owner, { ...item, key: quoted ?? plain });
    else if (owner && /search$|query$|value$|xml$|text$/i.test(name))
      return this.change(name, span) ?? this.set(name, item, isSure);
    return this.set(name, item, isSure || (usesItself && mayBeQuery(before)));
  }

  private set(name: string, { value, span }: Item, isSure: boolean): Value {
    const hadOther = !isSure || (this.variables.get(name)?.hadOther ?? false);
    // A copy, since a text is added to in place.
    const own = value.parts ? { ...value, parts: [...value.parts] } : value;
    const branch = isSure && this.variables.has(name) ? this.variables.get(name)?.branch : this.branchAt(span.from);
    this.variables.set(name, { value: own, branch, hadOther });
    return value;
  }

  /** Adds to a text or a list, and returns all of it. One whose start the code does not show starts empty. */
  append(name: string, item: Item): Value {
    const { value, span } = this.ifSure(name, item);
    const known = this.get(name, span.from);
    // Numbers are added, not joined.
    if (known?.parts?.[0]?.excerpt && /^\d+$/.test(textOf(known)) && !known.parts[0].origin)
      return this.set(name, { span, value: this.unknown(span) }, true);
    const whole = known ?? { parts: this.variables.has(name) ? this.unknown(span).parts : [] };
    if (!known) this.variables.set(name, { value: whole, branch: this.branchAt(span.from), hadOther: false });
    if (whole.items) whole.items.push({ value, span });
    else for (const part of [...partsOf(value, () => this.unknown(span))]) whole.parts.push(part);
    return whole;
  }

  /** Code that is not followed changes what `path` starts from. Returns that, where it is a query or a list. */
  change(path: string, span: Span): Value | undefined {
    const name = /^[$\w]+/.exec(path)?.[0] ?? '';
    const value = this.get(name, span.from);
    return (value?.items ?? mayBeQuery(value)) ? this.append(name, { span, value: this.unknown(span) }) : undefined;
  }

  forget(name: string): void {
    this.variables.delete(name);
  }

  addMember(name: string, item: Item): void {
    this.get(name, item.span.from)?.items?.push(this.ifSure(name, item));
  }

  /** What a branch or a loop adds is not known. */
  private ifSure(name: string, item: Item): Item {
    return this.isSure(name, item.span.from) ? item : { ...item, value: this.unknown(item.span) };
  }

  /** Whether code here runs just once each time that the variable gets its value. */
  private isSure(name: string, offset: number): boolean {
    const variable = this.variables.get(name);
    return !variable || variable.branch === this.branchAt(offset);
  }

  private branchAt(offset: number): Span | undefined {
    while ((lastOf(this.branches)?.to ?? Infinity) <= offset) this.branches.pop();
    return lastOf(this.branches);
  }
}
