// A bound on the time that a program's guarded nests take to compile, which is the same on every machine.
import type { Graph } from '../graph/nodes.ts';

/** The whole program may take the work of so many calls. */
const SHARES = 4;

export class Budget {
  private left: number;

  constructor(private readonly forOne: number) {
    this.left = SHARES * forOne;
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** The result of some work on a graph. What it traces in turn has its own share. */
  spend<T>(graph: Graph, work: () => T): T {
    const share = Math.min(this.forOne, this.left);
    graph.renewBudget(share);
    try {
      return work();
    } finally {
      this.left -= share - graph.left;
      graph.renewBudget(Infinity);
    }
  }
}
