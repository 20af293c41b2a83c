// Tracing: an export is run at compile time on arguments of which only the types are known, and leaves a graph.
import type { Declared, DeclaredFunction } from '../../signatures/types.ts';
import { effects, sequence } from '../graph/memory.ts';
import { unsupported, type Expr, type Node, type Site } from '../graph/nodes.ts';
import { apply } from './apply.ts';
import { isAbsent, memberOf, take } from './arguments.ts';
import { give } from './results.ts';
import { Tracer, unlessStopped, type Program } from './tracer.ts';
import { atom, fromItems, type Value } from './values.ts';

export { equationIn } from './equations.ts';
export { traceFile } from './files.ts';
export { Tracer, type Program } from './tracer.ts';
export { isOperation, read, type Slot, type Value } from './values.ts';
export { give };

/** Code whose value is the result, or with a `fork` the condition that chooses what follows. */
export interface Path {
  readonly code: Expr;
  readonly fork?: readonly [then: Path, otherwise: Path];
}

export const codeIn = ({ code, fork }: Path): Expr[] => [code, ...(fork ?? []).flatMap(codeIn)];

const MAX_PATHS = 32;

/** Each way that `run` can go. `start` makes a tracer that takes these choices at its first forks. */
export function tracePaths<T extends Tracer>(start: (choices: readonly boolean[]) => T, run: (t: T) => Expr): Path {
  let paths = 0;

  /** A fork that is met for the first time goes the way in which its condition is 0. */
  function follow(choices: readonly boolean[]): Path {
    const t = start(choices);
    if (++paths > MAX_PATHS) unsupported('too many of its ranks depend on its arguments', t.site);
    const result = unlessStopped(() => run(t)) ?? 0;
    const taken = t.stretches.map((_, k) => choices[k] ?? false);
    return t.stretches.slice(choices.length).reduceRight(
      (otherwise: Path, { effect, condition }, k): Path => ({
        code: sequence([effect, condition]),
        fork: [follow([...taken.slice(0, choices.length + k), true]), otherwise],
      }),
      { code: sequence([effects(t.takeEffects()), result]) },
    );
  }

  return follow([]);
}

/** `name` is what errors call the export. */
export function traceExport(
  program: Program,
  name: string,
  f: Value,
  type: DeclaredFunction,
  params: readonly Node[],
  site: Site,
): Path {
  function run(t: Tracer): Expr {
    let count = params.length;
    while (type.params[count - 1]?.optional && t.fork(isAbsent(t, params[count - 1]), 'it has an optional parameter'))
      count--;
    const members: Declared[] = [];
    const args = type.params.slice(0, count).map((param, k) => {
      const place = [`${name}: the argument ${param.name}`];
      members.push(memberOf(t, param.type, params[k], place));
      return take(t, members[k], params[k], place);
    });
    const x = args.length > 2 ? fromItems(t.graph, args) : (args.at(-1) ?? atom(0, true));
    const result = apply(t, f, x, args.length === 2 ? args[0] : undefined);
    const { model } = type;
    const wanted = model === undefined ? type.result : members[model];
    return give(t, wanted, result, [`${name}: the result`], model === undefined ? model : params[model]);
  }

  return tracePaths((choices) => new Tracer(program, site, choices), run);
}
