/** A step in the builder is a function from the query tree to a changed copy. */
import type { Messages } from '../../messages';
import { updated } from '../model/changes';
import type { Located, Query } from '../model/tree';

export type Update<T> = (old: T) => T;
export type Step = Update<Query>;

/** Why a step was not taken. FetchXML can say whatever `beyondOData` names. */
export type Reason = keyof Messages['builder']['beyondOData'] | keyof Messages['builder']['refusals'];

export class Refusal extends Error {
  constructor(readonly reason: Reason) {
    super(reason);
  }
}

export function refuse(reason: Reason): never {
  throw new Refusal(reason);
}

export function inTurn(...steps: readonly (Step | false | undefined)[]): Step {
  return (query) => steps.reduce<Query>((result, step) => (step ? step(result) : result), query);
}

export function changing<Node extends Located>(node: Node, update: (old: Node) => Node | undefined): Step {
  return (query) => updated(query, node, update) ?? query;
}

export function removing(node: Located): Step {
  return changing(node, () => undefined);
}

/** The list with an item and the next in each other's places. */
export function swapped<T>(items: readonly T[], index: number): T[] {
  return [...items.slice(0, index), ...items.slice(index, index + 2).reverse(), ...items.slice(index + 2)];
}
