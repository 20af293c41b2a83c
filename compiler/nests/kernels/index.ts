// The second printer: a loop nest as a WebAssembly kernel, where that is quicker than JavaScript with its copies included.
import { Use } from '../../../runtime/boundary/nests/kernels.ts';
import { Tuning } from '../../../runtime/values/tuning.ts';
import { moduleOf } from '../../../runtime/wasm/builder.ts';
import { interiorOf } from '../passes/edges.ts';
import { bodyOf, partsOf, stepNodes, variablesIn, type Loop } from '../graph/loops.ts';
import { isNode, nodesIn, Unsupported, usesAny, type Expr, type Node, type Of, type State } from '../graph/nodes.ts';
import { rewrite } from '../graph/rewrite.ts';
import { isInteger } from '../graph/ranges.ts';
import { minus, plus, times } from '../graph/sums.ts';
import { stepsOf, typical, unitCost } from '../passes/cost.ts';
import { sizeOf } from './lanes.ts';
import { Assembler } from './loops.ts';
import { tiled, TILE_ROWS } from './tiles.ts';
import { windowsOf, type Window } from './windows.ts';

export interface Kernel {
  readonly binary: Uint8Array<ArrayBuffer>;
  /** The steps that it takes. Any others are edges of the loop, which JavaScript takes. */
  readonly from: Expr;
  readonly to: Expr;
  /** The same as it counts them. */
  readonly steps: readonly [Expr, Expr];
  /** About how many times its innermost step is taken, and the fewest for which it is worth a call. */
  readonly work: Expr;
  readonly least: number;
  /** The numbers that it is given, which start with the `states` that it gives back. */
  readonly numbers: readonly Expr[];
  readonly states: readonly State[];
  readonly windows: readonly Window[];
  readonly usesPowers: boolean;
  readonly inLanes: boolean;
}

/** How many bytes are copied in the time of one unit of `unitCost`. */
const BYTES_PER_UNIT = 8;

/** A larger kernel costs more in bytes and in compiling than it is likely to save. */
const MAX_BYTES = 12_000;

/** The steps of a loop's heaviest chain of inner loops, and the cost of the innermost step. */
function workOf(loop: Loop, variables: ReturnType<typeof variablesIn>): { steps: Expr; cost: number } {
  const { from, to } = loop.index;
  const failures = new Set([...stepNodes(loop)].flatMap((node) => (node.kind === 'check' ? node.args[1] : [])));
  const own = variablesIn(loop);
  const nodes = [...nodesIn(bodyOf(loop), (node) => failures.has(node) || !usesAny(node, own))];
  const inner = nodes.filter((node) => node.kind === 'loop').map((node) => workOf(partsOf(node), variables));
  const [heaviest = { steps: 1, cost: 1 + nodes.reduce((sum, node) => sum + unitCost(node), 0) }] = inner.sort(
    (a, b) => typical(b.steps) * b.cost - typical(a.steps) * a.cost,
  );
  const known = to !== Infinity && !usesAny(from, variables) && !usesAny(to, variables);
  return known
    ? { steps: times(minus(to, from), heaviest.steps), cost: heaviest.cost }
    : { steps: heaviest.steps, cost: 8 * heaviest.cost };
}

/** The loop with its sums whole again, so that each offset can be taken apart. */
function opened(loop: Loop): Loop {
  const applies = (node: Node): boolean => node.kind === 'assume' && node.opaque;
  const [test, effect, ...nexts] = rewrite(bodyOf(loop), {
    applies,
    before: (node) => node.args[0],
    variables: variablesIn(loop),
  });
  return { ...loop, test, effect, carried: loop.carried.map((each, k) => ({ ...each, next: nexts[k] })) };
}

function assemble(whole: Loop, typeOf: (state: State) => string): Kernel | undefined {
  const {
    start: from,
    end,
    clean,
  } = (whole.order === 'any' && interiorOf(whole)) || { start: whole.index.from, end: whole.index.to, clean: whole };
  const tiles = clean === whole ? tiled(whole) : undefined;
  const loop = tiles ?? clean;
  const to = tiles ? plus(from, times(TILE_ROWS, tiles.index.to)) : end;
  const variables = variablesIn(loop);
  const nodes = [...stepNodes(loop)];
  if (nodes.some(({ kind }) => kind === 'allocate') || stepsOf(loop.index) < 4) return undefined;
  const windows = windowsOf(loop, typeOf);
  const scalars = loop.carried.map(({ state }) => state).filter(({ buffer }) => !buffer);
  const states = scalars.toSorted((a, b) => +(b === windows.counter) - +(a === windows.counter));
  const assembler = new Assembler(loop, windows);
  assembler.assemble(states);
  const { inLanes, values } = assembler;
  const { steps, cost } = workOf(loop, variables);
  const copied = windows.list.reduce((sum, { stride, type }) => sum + (Math.abs(typical(stride)) << sizeOf(type)), 0);
  // Without lanes it saves only the checks of indices, which is most of the work of a count by key or a look-up.
  const integral = nodes.every((node) => node.kind !== 'scalar' || isInteger(node));
  const gains = inLanes || (integral && windows.list.some(({ bounds }) => !bounds));
  const binary = moduleOf([values.routine]);
  if (!gains || binary.length > MAX_BYTES || copied * stepsOf(loop.index) > BYTES_PER_UNIT * cost * typical(steps))
    return undefined;
  if (!scalars.length && windows.list.every(({ use }) => use === Use.Read) && loop.effect === 0) return undefined;
  // Encoding a string takes as long again as the rest of a call.
  const start = Tuning.NestCall * (1 + windows.list.filter(({ text }) => text).length);
  const least = Math.max(16, 2 ** Math.ceil(Math.log2(start / cost)));
  if (!isNode(steps) && steps < least) return undefined;
  return {
    binary,
    from,
    to,
    steps: tiles ? [0, tiles.index.to] : [from, to],
    work: steps,
    least,
    numbers: values.numbers,
    states,
    windows: windows.list,
    usesPowers: values.group.usesPowers,
    inLanes,
  };
}

/** The kernel for a loop, if it can have one that pays. `typeOf` gives the class of a buffer that it writes. */
export function kernelFor(node: Of<'loop'>, typeOf: (state: State) => string): Kernel | undefined {
  try {
    return node.args[0] === 1 && node.varies ? assemble(opened(partsOf(node)), typeOf) : undefined;
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}
