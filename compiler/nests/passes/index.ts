// The passes on a traced graph, in order.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { isNode, nodesIn, nodesUsing, type Expr, type Node, type Of } from '../graph/nodes.ts';
import { equationIn, type Path } from '../trace/index.ts';
import { asValue } from '../graph/placement.ts';
import { sequence } from '../graph/memory.ts';
import { orderChecks, withoutLastChecks } from './checks.ts';
import { costOf } from './cost.ts';
import { splitEdges } from './edges.ts';
import { fuseLoops } from './fusion.ts';
import { interchanged } from './interchange.ts';
import { eachLoop, exitEarly, fillResults, pruneStates, regroupSums } from './loops.ts';
import { compareKeys, expandMasks } from './masks.ts';
import { inlined, stored } from './tables.ts';

/** Consumers come before what they read. */
const tablesIn = (code: Expr): Of<'table'>[] => [...nodesIn([code])].filter((node) => node.kind === 'table').reverse();

/** A fold of each group is found by the index of the table that holds them all. */
const awaitsGroups = (table: Of<'table'>): boolean =>
  !table.mask && [...nodesUsing(table.args, table.indices)].some(({ kind }) => kind === 'member');

function tidy(code: Expr): Expr {
  for (let before: Expr | undefined; before !== code;) code = expandMasks((before = code));
  return fuseLoops(pruneStates(code));
}

/** Computes each table where it is read if that is cheaper, and stores the rest. */
function placeTables(code: Expr): Expr {
  const kept = new Set<Node>();
  for (code = tidy(code); ;) {
    const tables = tablesIn(code);
    const cost = costOf(code);
    let cheaper: Expr | undefined;
    for (const table of tables) {
      if (kept.has(table) || awaitsGroups(table)) continue;
      const tried = inlined(code, table);
      if (tried !== undefined && costOf(tried) <= cost) cheaper = tried;
      if (cheaper !== undefined) break;
      kept.add(table);
    }
    if (cheaper !== undefined) code = cheaper;
    else {
      // Joining loops may have left a table with fewer readers.
      const tidied = tidy(code);
      const next = tidied !== code ? tidied : tables.length ? stored(code, tables[0]) : interchanged(code);
      if (next === undefined) return code;
      code = tidy(next);
      kept.clear();
    }
  }
}

function verified(code: Expr): Expr {
  if (Tuning.Checking && isNode(code) && code.free.size) throw new Error('A pass has left a variable unbound');
  return code;
}

const PASSES: readonly ((code: Expr) => Expr)[] = [
  placeTables,
  compareKeys,
  fillResults,
  (code) => eachLoop(code, exitEarly),
  (code) => eachLoop(code, splitEdges),
  regroupSums,
];

/** `equations` are what is known of lengths where the path starts. */
export function optimizePath({ code, fork }: Path, known: readonly [Node, Expr][] = []): Path {
  const equations = [...known];
  const whole = orderChecks(code, equations);
  const [ordered, later] = fork ? withoutLastChecks(whole) : [whole, []];
  const equation = equationIn(asValue(ordered).values[0]);
  const side = (path: Path, more: [Node, Expr][]): Path =>
    optimizePath({ ...path, code: sequence([...later, path.code]) }, [...equations, ...more]);
  return {
    code: PASSES.reduce((e, pass) => verified(pass(e)), ordered),
    fork: fork && [side(fork[0], equation ? [equation] : []), side(fork[1], [])],
  };
}
