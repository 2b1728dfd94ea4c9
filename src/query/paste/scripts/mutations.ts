/** The methods with which code changes a builder, a list, an object or a URL in place. */
import type { Span } from '../../model/syntax';
import { resultOf, type Call } from './calls';
import { constant, separatorAfter, textOf, type Item, type Value } from './values';
import type { Variables } from './variables';

/** These change what they are called on in a way that is not followed. */
const MUTATING = /\.(?:add\w*|append\w+|set\w*|insert\w*|remove\w*|unshift|update|extend|splice|pop|delete|clear)$/;

/** Where a call is: on which variable, in the code, and in the editor's text. */
export interface Site {
  readonly owner: string;
  readonly span: Span;
  readonly inEditor: Span;
}

/** What the variable holds after the call. Undefined where the call changes none. */
export function mutate(variables: Variables, call: Call, { owner, span, inEditor }: Site): Value | undefined {
  const { name, receiver, items } = call;
  const [first, second] = items;
  const method = name.replace(/.*\./, '');
  const text = (content: string): Item => ({ span, value: { parts: [constant(content, inEditor)] } });
  const option =
    first && second && /^(?:add|append|set)$/.test(method) ? { ...second, key: textOf(first.value) } : undefined;
  const url = owner.replace(/\.searchParams$/, '');
  if (option && receiver?.items) {
    variables.addMember(owner, option);
  } else if (option && url !== owner) {
    variables.append(url, text(separatorAfter(variables.get(url, span.from))));
    return variables.append(url, { ...option, value: { items: [option] } });
  } else if (method === 'appendformat') {
    variables.append(owner, { span, value: resultOf({ ...call, receiver: undefined }) ?? call.unknown() });
  } else if (/^(?:append|appendline|push)$/.test(method) || (method === 'add' && receiver?.items)) {
    for (const item of [...items, ...(method === 'appendline' ? [text('\n')] : [])]) variables.append(owner, item);
  } else {
    return MUTATING.test(name) && !name.includes('header') ? variables.change(owner, span) : undefined;
  }
  return variables.get(owner, span.from);
}
