/** Parameters as the variables of generated code, which escapes each where it is used. */
import { ESCAPES, placeholdersIn, type Escape, type Replacements, type Variable } from '../model/placeholders';

export interface NamedVariable extends Variable {
  /** Its name in the code. */
  readonly id: string;
}

/** How one language writes what variables need. */
export interface Syntax {
  readonly quote: (text: string) => string;
  readonly declare: (id: string, quoted: string) => string;
  readonly define: (name: string, replacements: Replacements) => string;
  /** The default of each is the usual form. */
  readonly refer?: (id: string) => string;
  readonly call?: (name: string, argument: string) => string;
  readonly plus?: string;
}

/** `@{triggerBody()['email']}` gives `emailValue`. The suffix keeps clear of every language's own words. */
export function named(variables: readonly Variable[]): NamedVariable[] {
  const ids = new Map<string, string>();
  return variables.map((variable) => {
    const words = variable.name.replace(/\|.*/, '').match(/[A-Za-z]\w*/g) ?? [];
    const word = (words.pop() ?? '').replace(/_?value\d*$/i, '');
    const base =
      word.length > 0 && variable.name !== '%s' ? `${word.charAt(0).toLowerCase()}${word.slice(1)}Value` : 'givenValue';
    const key = JSON.stringify([variable.name, variable.value]);
    // PowerShell's names know no letter case.
    const namesakes = [...ids.values()].filter((id) => id.replace(/\d+$/, '').toLowerCase() === base.toLowerCase());
    if (!ids.has(key)) ids.set(key, base + (namesakes.length ? String(namesakes.length + 1) : ''));
    return { ...variable, id: ids.get(key) ?? base };
  });
}

export function distinct(variables: readonly NamedVariable[]): NamedVariable[] {
  return [...new Map(variables.map((each) => [each.id, each])).values()];
}

/** The lines that come before the request. */
export function declarations(variables: readonly NamedVariable[], { quote, declare, define }: Syntax): string[] {
  const escapes = new Set<Escape>(variables.flatMap((each) => each.escapes));
  const lines = [
    ...distinct(variables).map(({ id, value }) => declare(id, quote(value))),
    ...[...escapes].map((name) => define(`escape${name}`, ESCAPES[name])),
  ];
  return lines.length ? [...lines, ''] : [];
}

export function escapedVariable({ id, escapes }: NamedVariable, syntax: Syntax): string {
  const call = (argument: string, name: Escape): string =>
    syntax.call?.(`escape${name}`, argument) ?? `escape${name}(${argument})`;
  return escapes.reduce(call, syntax.refer?.(id) ?? id);
}

/** A template's text as an expression. `wrap` goes around each variable. */
export function expressionOf(
  text: string,
  variables: readonly NamedVariable[],
  syntax: Syntax,
  wrap = (expression: string): string => expression,
): string {
  const terms: string[] = [];
  let copied = 0;
  for (const { from, to, text: index } of placeholdersIn(text)) {
    const variable = variables[Number(index)];
    if (from > copied) terms.push(syntax.quote(text.slice(copied, from)));
    if (variable) terms.push(wrap(escapedVariable(variable, syntax)));
    copied = to;
  }
  if (copied < text.length || !terms.length) terms.push(syntax.quote(text.slice(copied)));
  return terms.join(syntax.plus ?? ' + ');
}
