// Putting a formula's SIMD kernel together. The inputs' classes and each function's range rule bound each step, which
// takes the narrowest lanes that are exact. A sum, difference or product that might outgrow the widest integer input is
// taken not to, and checked: if it does, the kernel stops, and one with wider lanes starts over. Where it saves such checks
// or allows a quicker division, 32-bit inputs are first taken to be below 2⋆21, and only they are checked.
import { kindWith } from '../arrays/numbers.ts';
import { Kind, MAX_CODE_POINT, type NumberKind, type Text, type TypedKind } from '../values/types.ts';
import { access, Lane, moduleOf, op, Op, Scalar, splat, type Routine } from '../wasm/builder.ts';
import { instantiate } from '../wasm/loader.ts';
import { numberOf } from './characters.ts';
import { laneFor, rangeOfClass, rangeOfLane, storageOfClass } from './classes.ts';
import { isLogical, planOnBits } from './logic.ts';
import { constantNode, inputNode, modest, squeezed, stepNode, vectorFrom } from './nodes.ts';
import { isBoolean, within } from './ranges.ts';
import type { Formula, Plan, Range, Term } from './types.ts';
import { Group, GROUP, REFUSED, type Node } from './vectors.ts';

/** Stores the results. It gives their storage. */
function storeResults(group: Group, node: Node, text: Text): NumberKind {
  const { routine } = group;
  if (isBoolean(node.range) && !text) {
    const bytes = group.vector(node, Lane.I8, 0);
    const mask = node.masked ? bytes : op(Op.I8Eq, bytes, splat(1, Lane.I8));
    routine.add(group.address(Kind.Bit), op(Op.I8Signs, mask), Scalar.Store16, 0, 0);
    return Kind.Bit;
  }
  const lane = laneFor(node.range);
  for (let part = 0; part < 1 << lane; part++) {
    const { code } = vectorFrom(node, group.vector(node, lane, part), lane);
    if (text && !within(node.range, 0, MAX_CODE_POINT)) {
      const largest = Math.min(MAX_CODE_POINT, (rangeOfLane(lane) as Range).max);
      group.check(op(Op.I8Below + 10 * lane, splat(largest, lane), code), lane, part, REFUSED);
    }
    routine.add(access(Op.Store, 16 * part, group.address(lane + 1), code));
  }
  return lane + 1;
}

/** A formula's primitives as they are written, and the place of the last to run. A lone primitive's is shared. */
function nameOf({ steps, source }: Formula): string {
  const glyphs = steps
    .map(([{ glyph }]) => glyph)
    .reverse()
    .join('');
  return source ? `${glyphs} at ${source.file}:${steps[steps.length - 1][1].split(' ')[0]}` : glyphs;
}

function planOf(formula: Formula, routine: Routine, kind: TypedKind, loose: boolean): Plan | null {
  let name: string | undefined;
  BQN_NAMES: name = nameOf(formula);
  const run = instantiate(moduleOf([routine]), name)?.[0];
  return run ? { run, kind, loose, wider: [undefined, undefined, undefined, undefined] } : null;
}

/** A formula's result, and about how many vector instructions a group of it takes. */
interface Draft {
  readonly group: Group;
  readonly result: Node;
  readonly cost: number;
}

function draft(formula: Formula, classes: readonly number[], cap: Lane, hopeful: boolean): Draft | undefined {
  const group = new Group();
  const nodes = classes.map((found, i) => inputNode(group, found, i));
  for (let i = 0; i < classes.length && hopeful; i++) if (classes[i] === Kind.I32) nodes[i] = modest(group, nodes[i]);
  const nodeOf = (term: Term = [0]): Node =>
    typeof term === 'number' ? nodes[term] : constantNode(numberOf(term[0]) as number);
  const mayBeFraction = (term?: Term): boolean => typeof term === 'number' && !nodes[term].range?.int;
  for (const [scalar, , x, w, same, guarded] of formula.steps) {
    const trivial = same !== undefined && !(guarded && [w, x].some(mayBeFraction));
    const left = scalar.assumes && !trivial ? scalar.assumes(group, nodeOf(w)) : nodeOf(w);
    const node = trivial ? nodeOf(same) : stepNode(group, scalar, left, nodeOf(x), cap);
    if (!node) return undefined;
    nodes.push(node);
  }
  const cost = nodes.reduce((sum, { lane = 0 }) => sum + (lane < Lane.F64 ? 1 << lane : 24), 12 * group.needed.length);
  return { group, result: nodes[nodes.length - 1], cost };
}

/**
 * The kernel for inputs of these classes, if there can be one. Without a `given` cap, integers keep their width, and are
 * taken to be modest if that saves work. Results that are `folded` are not narrowed.
 */
export function assemble(
  formula: Formula,
  classes: readonly number[],
  given: Lane | undefined,
  text: Text,
  folded: boolean,
): Plan | null {
  if (!text && classes.every((found) => isBoolean(rangeOfClass(found))) && isLogical(formula)) {
    return planOf(formula, planOnBits(new Group(), formula, classes), Kind.Bit, false);
  }
  const cap = given ?? Math.min(Math.max(Kind.I8, ...classes.map(storageOfClass)), Kind.I32) - 1;
  const sure = draft(formula, classes, cap, false);
  if (!sure) return null;
  const hoped = given === undefined && classes.includes(Kind.I32) ? draft(formula, classes, cap, true) : undefined;
  const { group, ...chosen } = hoped && hoped.cost < sure.cost ? hoped : sure;
  let { result } = chosen;
  const loose = laneFor(result.range) === Lane.F64;
  if (!folded && laneFor(result.range) > cap && (result.whole || text))
    result = squeezed(group, result, loose ? Lane.I32 : cap);

  if (text && laneFor(result.range) === Lane.F64) return null;
  const storage = storeResults(group, result, text);
  return planOf(formula, group.finish(GROUP), kindWith(storage, text), loose && storage < Kind.F64);
}
