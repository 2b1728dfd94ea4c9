import type { MetadataSource, TableMetadata } from '../model/metadata';
import type { Span } from '../model/tree';

/** A piece of a query, as its author would recognise it. */
export interface Part {
  readonly part: string;
  readonly span?: Span;
}

/** A part that the other language cannot say. */
export interface Obstacle extends Part {
  readonly reason: string;
}

class Refusal extends Error {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle.reason);
  }
}

/** Gives up on one part. `Findings.each` notes it and goes on, so that the user learns of every obstacle at once. */
export function refuse({ part, span }: Part, reason: string): never {
  throw new Refusal({ part, span, reason });
}

/** What one conversion knows of the org, and what it has to tell the user. */
export class Findings {
  readonly obstacles: Obstacle[] = [];
  readonly differences = new Set<string>();

  constructor(
    readonly metadata: MetadataSource,
    readonly apiVersion: number,
  ) {}

  block({ part, span }: Part, reason: string): void {
    if (!this.obstacles.some((known) => known.part === part && known.reason === reason)) {
      this.obstacles.push({ part, span, reason });
    }
  }

  differ(difference: string): void {
    this.differences.add(difference);
  }

  /** The results of the items that were not refused. They are taken in turn, so that aliases and reports keep their order. */
  async each<T, R>(items: readonly T[], convert: (item: T) => R | Promise<R>): Promise<R[]> {
    const results: R[] = [];
    for (const item of items) {
      try {
        results.push(await convert(item));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.block(error.obstacle, error.message);
      }
    }
    return results;
  }

  async table(logicalName: string, part: Part): Promise<TableMetadata> {
    return (await this.metadata.table(logicalName)) ?? refuse(part, `The org has no table named ${logicalName}.`);
  }

  /** For what came after early 9.0, in builds that Microsoft does not name. */
  needsRecentOrg(part: Part, feature: string): void {
    if (this.apiVersion < 9) this.block(part, `This needs ${feature}, which a version 8 org lacks.`);
    else if (this.apiVersion < 9.2) this.differ(`The result uses ${feature}, which early builds of version 9 lack.`);
  }
}
