/** Places in a text, and the syntax tree that each language's reader gives. */
import { MAX_DEPTH } from './limits';

/** Offsets into a text; `to` is exclusive. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Word extends Span {
  readonly text: string;
}

export interface Edit extends Span {
  readonly insert: string;
}

export type HighlightStyle =
  | ('option' | 'keyword' | 'function' | 'alias' | 'table' | 'tag' | 'attribute')
  | ('string' | 'number' | 'comment' | 'punctuation');

export interface Token extends Word {
  style?: HighlightStyle;
}

/** The tokens below a node spell its text exactly. A block, such as an element or a pair of brackets, has `open`. */
export interface SyntaxNode {
  readonly parts: readonly (Token | SyntaxNode)[];
  readonly open?: Span;
  readonly close?: Span;
}

/** The node and all that it holds, in the order of the text. */
export function flatten(node: Token | SyntaxNode, found: (Token | SyntaxNode)[] = []): (Token | SyntaxNode)[] {
  found.push(node);
  if ('parts' in node) for (const part of node.parts) flatten(part, found);
  return found;
}

export function word(text: string, from: number): Word {
  return { text, from, to: from + text.length };
}

export function at(offset: number): Span {
  return { from: offset, to: offset };
}

export function holds({ from, to }: Span, offset: number): boolean {
  return from <= offset && offset < to;
}

export function edit({ from, to }: Span, insert: string): Edit {
  return { from, to, insert };
}

export function removal(from: number, to: number): Edit {
  return { from, to, insert: '' };
}

/** ES2018 has no `at(-1)`. */
export function lastOf<T>(items: readonly T[]): T | undefined {
  return items[items.length - 1];
}

/** What a sticky or global pattern matches from an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export function spanOfMatch(match: RegExpExecArray, offset = 0): Span {
  return { from: offset + match.index, to: offset + match.index + match[0].length };
}

export function overlap(a: Span, b: Span): boolean {
  return a.from < b.to && b.from < a.to;
}

/** How many items pass the test, where those that pass come first. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An edit for each match of a global pattern. */
export function replacements(text: string, pattern: RegExp, replace: (found: string) => string, offset = 0): Edit[] {
  return Array.from(text.matchAll(pattern), (match) => edit(spanOfMatch(match, offset), replace(match[0])));
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, copied] = ['', 0];
  for (const { from, to, insert } of [...edits].sort((a, b) => a.from - b.from || a.to - b.to)) {
    result += text.slice(copied, from) + insert;
    copied = to;
  }
  return result + text.slice(copied);
}

/** Tokens as a tree, with a block for each pair of brackets. */
export function nestBrackets(tokens: readonly Token[]): SyntaxNode {
  const root: { parts: (Token | SyntaxNode)[]; open?: Token; close?: Token } = { parts: [] };
  const open: (typeof root)[] = [];
  for (const token of tokens) {
    const block = lastOf(open) ?? root;
    const inner = /^[([]$/.test(token.text) && open.length < MAX_DEPTH && { parts: [token], open: token };
    block.parts.push(inner || token);
    if (inner) open.push(inner);
    if (!block.open || !['()', '[]'].includes(block.open.text + token.text)) continue;
    block.close = token;
    open.pop();
  }
  return root;
}
