/** Finds things by the words that a person types. */

/** Without letter case or accents. */
function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** For one list. It gives the items that hold every typed word, the best first, and otherwise in the list's order. */
export function searchIn<T>(
  items: readonly T[],
  namesOf: (item: T) => readonly (string | undefined)[],
  isPreferred?: (item: T) => boolean,
): (typed: string) => T[] {
  let folded: { readonly item: T; readonly names: readonly string[]; readonly all: string }[] | undefined;
  return (typed) => {
    const words = fold(typed).match(/[\p{L}\p{N}_%]+/gu) ?? [];
    const wanted = fold(typed).trim();
    if (!wanted) return [...items];
    folded ??= items.map((item) => {
      const names = namesOf(item).flatMap((name) => (name ? fold(name) : []));
      return { item, names, all: names.join('\n') };
    });
    return folded
      .filter(({ all }) => (words.length ? words : [wanted]).every((word) => all.includes(word)))
      .map(({ item, names }) => ({
        item,
        score: Math.max(...names.map((name, index) => scoreOf(name, wanted, isPreferred?.(item) ? 0 : index))),
      }))
      .sort((a, b) => b.score - a.score)
      .map(({ item }) => item);
  };
}

/** An item's first name is the one that people see, and counts for more than its others, unless the item is preferred. */
function scoreOf(name: string, wanted: string, index: number): number {
  if (name === wanted) return index ? 8 : 9;
  const at = name.indexOf(wanted);
  const isBoundary = (offset: number): boolean => !/[\p{L}\p{N}]/u.test(name.charAt(offset));
  if (at < 0 || !isBoundary(at - 1)) return Number(at >= 0);
  const isWholeWord = isBoundary(at + wanted.length);
  return index ? 2 + Number(isWholeWord) : 4 + 2 * Number(isWholeWord) + Number(at === 0);
}
