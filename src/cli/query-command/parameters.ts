/** Finds the placeholder that each `--param` means. */
import type { ParameterValues } from '../../query';
import { UsageError } from '../arguments';

const MARKS = /^(?:%\((.+)\)[sd]|\$\((.+)\)|[@$]?\{+(.+?)\}+)$/s;
/** These only look a value up. `addDays(variables('day'), 1)` works one out, so `day` does not name it. */
const LOOKUPS = [
  /^(?:variables|parameters|outputs)\('([^']+)'\)$/,
  /^[\w$.?()'"[\]]+\[['"]([^'"]+)['"]\]$/,
  /^(?:env:|[\w$.?]+\.)(\w+)$/i,
];

/** `given` are the texts of NAME=VALUE. */
export function valuesFor(placeholders: readonly string[], given: readonly string[]): ParameterValues {
  const values = new Map<string, string>();
  for (const text of given) {
    const name = placeholders.find((each) => text.startsWith(`${each}=`)) ?? text.slice(0, text.indexOf('=', 1));
    const value = text.slice(name.length + 1);
    const meant = placeholdersNamed(name, placeholders);
    // This is what a script gives where its own variable is not set.
    if (!value) throw new UsageError(`--param ${name} has an empty value.`);
    for (const placeholder of meant) {
      if (values.has(placeholder)) throw new UsageError(`${placeholder} has more than one --param.`);
      values.set(placeholder, value);
    }
  }
  return Object.fromEntries(values);
}

/** Several only where they are one name in different marks, as `{{city}}` and `{{ city }}` are. */
function placeholdersNamed(name: string, placeholders: readonly string[]): string[] {
  if (placeholders.includes(name)) return [name];
  const wanted = withoutMarks(name);
  const isLike = (other: string | undefined): boolean => other?.toLowerCase() === wanted.toLowerCase();
  const exact = placeholders.filter((each) => withoutMarks(each) === wanted);
  if (exact.length) return exact;
  const found = placeholders.filter((each) => {
    const inner = withoutMarks(each);
    return isLike(inner) || LOOKUPS.some((lookup) => isLike(lookup.exec(inner)?.[1]));
  });
  if (new Set(found.map(withoutMarks)).size > 1)
    throw new UsageError(`--param ${name} could mean ${found.join(' or ')}. Name each as it is written.`);
  if (found.length) return found;
  throw new UsageError(`The query has no parameter ${name}. It has ${placeholders.join(', ') || 'none'}.`);
}

function withoutMarks(placeholder: string): string {
  const inner = MARKS.exec(placeholder)?.slice(1).find(Boolean) ?? placeholder;
  return inner.trim().replace(/^[@$]/, '');
}
