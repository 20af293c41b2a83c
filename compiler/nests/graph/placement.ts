// Where each node is computed: outside every loop that it does not depend on, and inside a branch that alone needs it.
import { madeFrom } from './buffers.ts';
import { isRisky } from './hazards.ts';
import { carriedBy, type Loop } from './loops.ts';
import { isBuffer } from './memory.ts';
import {
  is,
  isBinder,
  isNode,
  nodesIn,
  operandsOf,
  usesAny,
  variablesOf,
  type Binder,
  type Expr,
  type Node,
  type Variable,
} from './nodes.ts';

/** Code that runs as a whole or not at all: some effects in order, and then some values. */
export interface Code {
  readonly effects: readonly Expr[];
  readonly values: readonly Expr[];
}

export const asValue = (e: Expr): Code =>
  is(e, 'sequence') ? { effects: e.args.slice(0, -1), values: e.args.slice(-1) } : { effects: [], values: [e] };

export const asEffect = (e: Expr): Code => ({ effects: (is(e, 'sequence') ? e.args : [e]).filter(isNode), values: [] });

/** What runs at each step. */
export const stepCode = (binder: Binder): Code =>
  codeOf({ test: binder.args[0], effect: binder.kind === 'loop' ? binder.args[1] : 0, carried: carriedBy(binder) });

/** The same for the parts of a loop. */
export function codeOf({ test, effect, carried }: Pick<Loop, 'test' | 'effect' | 'carried'>): Code {
  const first = asValue(test);
  return {
    effects: [...first.effects, ...asEffect(effect).effects],
    values: [...first.values, ...carried.map(({ next }) => next)],
  };
}

/** What a loop or a table needs before its first step. */
export const startOf = (binder: Binder): Expr[] => [
  ...binder.indices.flatMap(({ from, to }) => [from, to]),
  ...carriedBy(binder).map(({ initial }) => initial),
];

export class Placement {
  private readonly certain = new Map<Node, ReadonlySet<Node>>();

  /** The nodes that are sure to be computed for this one, outside any loop. */
  private certainFor(e: Expr): ReadonlySet<Node> {
    if (!isNode(e)) return new Set();
    let nodes = this.certain.get(e);
    if (nodes) return nodes;
    const parts = isBinder(e) ? startOf(e) : e.kind === 'select' ? e.args.slice(0, 1) : e.args;
    const all = new Set(parts.flatMap((part) => [...this.certainFor(part)]));
    if (e.kind === 'select') {
      const other = this.certainFor(e.args[2]);
      const shared = [...this.certainFor(e.args[1])].filter((node) => other.has(node));
      if (!shared.some(isRisky)) for (const node of shared) all.add(node);
    }
    this.certain.set(e, (nodes = all.add(e)));
    return nodes;
  }

  /** The values that are computed in this code itself, each after those that it needs. `isOuter` tells those around it. */
  nodesAt({ effects, values }: Code, isOuter: (node: Node) => boolean): Set<Node> {
    const here = new Set<Node>();
    const need = (e: Expr): void => {
      if (!isNode(e) || here.has(e) || isOuter(e)) return;
      const parts = isBinder(e) ? startOf(e) : e.kind === 'select' ? e.args.slice(0, 1) : e.args;
      parts.forEach(need);
      if (e.kind === 'select')
        for (const node of this.certainFor(e)) if (node !== e && !this.certainFor(e.args[0]).has(node)) need(node);
      here.add(e);
    };
    for (const effect of effects) need(is(effect, 'check') || is(effect, 'select') ? effect.args[0] : effect);
    values.forEach(need);

    const pinned = new Map<Node, boolean>();
    const isPinned = (e: Expr): boolean => {
      if (!isNode(e) || here.has(e) || isOuter(e)) return false;
      if (!pinned.has(e)) pinned.set(e, isRisky(e) || e.kind === 'sequence' || operandsOf(e).some(isPinned));
      return pinned.get(e) as boolean;
    };
    // A loop that several choices may need is run once, before them.
    const wanted = new Set<Node>();
    for (const choice of [...here].filter(({ kind }) => kind === 'select')) {
      const stops = (node: Node): boolean => here.has(node) || isOuter(node);
      const read = [...nodesIn(choice.args.slice(1), stops)].flatMap((node) =>
        node.kind === 'load' && isBuffer(node.args[0])
          ? [node.args[0]]
          : node.kind === 'result' && !isBuffer(node)
            ? [node]
            : [],
      );
      for (const node of new Set(read as Node[])) {
        if (
          wanted.has(node) &&
          [...node.free].every((variable) => choice.free.has(variable)) &&
          !isPinned(node) &&
          !nodesIn([node]).has(choice)
        )
          need(node);
        wanted.add(node);
      }
    }
    for (const binder of here) {
      if (!isBinder(binder)) continue;
      const [inner, seen]: [Variable[], Set<Node>] = [variablesOf(binder), new Set()];
      const usedUp = new Set<Expr>();
      const hoist = (e: Expr): void => {
        if (!isNode(e) || seen.has(e)) return;
        seen.add(e);
        // A list or a record is new each time.
        const fresh = e.kind === 'host' && (e.form === 'list' || e.form === 'record');
        if (!usesAny(e, inner) && !isPinned(e) && !fresh && !usedUp.has(e)) return need(e);
        if (here.has(e) || isOuter(e)) return;
        if (isBinder(e)) inner.push(...variablesOf(e));
        // A buffer is made where it is changed.
        const buffers = isBinder(e)
          ? carriedBy(e).flatMap(({ state, initial }) => (state.buffer ? initial : []))
          : madeFrom(e);
        for (const part of e.kind === 'result' && usedUp.has(e) ? e.args : isBinder(e) || isBuffer(e) ? buffers : [])
          usedUp.add(part);
        (e.kind === 'check' ? e.args.slice(0, 1) : operandsOf(e)).forEach(hoist);
      };
      const { effects, values } = stepCode(binder);
      [...effects, ...values].forEach(hoist);
    }
    return here;
  }
}
