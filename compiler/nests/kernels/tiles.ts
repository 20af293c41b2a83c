// A product of matrices reads one of them again for each row of the result. Several rows at a time share those reads.
import { quotient } from '../graph/integers.ts';
import { loopLike, newIndex, partsOf, stepNodes, stepOf, type Loop } from '../graph/loops.ts';
import { is, uses, type Expr } from '../graph/nodes.ts';
import { minus, plus, times } from '../graph/sums.ts';
import { fuseLoops } from '../passes/fusion.ts';
import { planFor } from './plan.ts';

/** With four doubles in each, their sums fill half of the registers. */
export const TILE_ROWS = 4;

/** The loop over whole tiles of rows, if its inner loop runs in lanes and has a fold that reads the same for every row. */
export function tiled(loop: Loop): Loop | undefined {
  const { index, carried } = loop;
  const [{ state, next } = { state: undefined, next: 0 }] = carried;
  if (
    carried.length !== 1 ||
    loop.order !== 'any' ||
    loop.effect !== 0 ||
    !is(next, 'result') ||
    !is(next.args[0], 'loop')
  )
    return undefined;
  const columns = partsOf(next.args[0]);
  const folds = [...stepNodes(columns)].filter((node) => node.kind === 'loop').map(partsOf);
  const shared =
    folds.length === 1 &&
    [...stepNodes(folds[0])].some((node) => node.kind === 'load' && uses(node, columns.index) && !uses(node, index));
  const plain =
    columns.carried.length === 1 &&
    columns.carried[0].initial === state &&
    columns.effect === 0 &&
    !uses(columns.index.to, index) &&
    !uses(columns.index.from, index);
  if (!shared || !plain || !planFor(columns)?.writes.length) return undefined;
  const tile = newIndex(index.graph, quotient(minus(index.to, index.from), TILE_ROWS));
  const column = newIndex(index.graph, columns.index.to, columns.index.from);
  const { results } = loopLike(columns, column, [state as Expr], (states) => {
    let buffers: readonly Expr[] = states;
    for (let row = 0; row < TILE_ROWS; row++)
      buffers = stepOf(columns, column, buffers, [[index, plus(index.from, times(TILE_ROWS, tile), row)]]).results;
    return { effect: 0, results: buffers };
  });
  return { ...loop, index: tile, carried: [{ ...carried[0], next: fuseLoops(results[0]) }] };
}
