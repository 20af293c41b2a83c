// A bound on the time that a program's guarded nests take to compile, which is the same on every machine.
import type { Block } from '../../syntax/tree.ts';
import { Hopeless, type Graph } from '../graph/nodes.ts';

/** The most work for one call, and for all, in visits to nodes. A thousand take about a millisecond. */
export type Limits = readonly [forOne: number, forAll: number];

/** The passes on a graph may take so many times the work of tracing it, if that is more than a share. */
const PASSES = 4;

export class Budget {
  private readonly forOne: number;
  private left: number;
  private readonly spent = new WeakMap<Graph, number>();
  private readonly costly = new Map<Block, Hopeless>();

  constructor(limits: Limits) {
    [this.forOne, this.left] = limits;
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** Traces a call of a block. One that has taken much work to find hopeless is not tried again by each caller. */
  spendOn<T>(block: Block, graph: Graph, trace: () => T): T {
    const known = this.costly.get(block);
    if (known) throw known;
    const before = graph.left;
    try {
      return trace();
    } catch (error) {
      if (error instanceof Hopeless && before - graph.left > this.forOne / 2) this.costly.set(block, error);
      throw error;
    }
  }

  /** Says that a block's own nest came to too much, as would any that called it. */
  refuse(block: Block, error: Hopeless): void {
    this.costly.set(block, error);
  }

  /** The result of some work on a graph. What it traces in turn has its own share. */
  spend<T>(graph: Graph, work: () => T): T {
    const spent = this.spent.get(graph) ?? 0;
    const share = Math.min(Math.max(this.forOne, PASSES * spent), this.left);
    graph.renewBudget(share);
    try {
      return work();
    } finally {
      this.left -= share - graph.left;
      this.spent.set(graph, spent + share - graph.left);
      graph.renewBudget(Infinity);
    }
  }
}
