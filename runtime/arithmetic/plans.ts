// Finding a formula's kernel, and running it on the commonest long arguments: atoms, and resident arrays of one shape.
import { bytesFor, typed } from '../arrays/make.ts';
import { sameShape } from '../arrays/shapes.ts';
import { narrowed } from '../arrays/storage.ts';
import { heap, Layout } from '../memory/heap.ts';
import { mark, only, sweep } from '../memory/lifetimes.ts';
import { allocate } from '../memory/stores.ts';
import { storeOf } from '../memory/versions.ts';
import { Tuning } from '../values/tuning.ts';
import { codePointOf, Kind, type Flat, type Text, type Typed } from '../values/types.ts';
import type { Lane } from '../wasm/builder.ts';
import { nextTurn } from '../wasm/loader.ts';
import { assemble } from './assemble.ts';
import { textOf } from './characters.ts';
import { Class, classOfCharacter, classOfNumber, isTextClass } from './classes.ts';
import { foldWhole } from './stages.ts';
import type { Formula, Input, Plan, Reduction, Term } from './types.ts';
import { REFUSED } from './vectors.ts';

/** The type of the result when the inputs in the set `texts` are characters; null where a loop does not serve. */
export function resultType({ steps }: Formula, count: number, texts: number): Text | null {
  const typeOf = (term: Term = [0]): Text =>
    typeof term === 'object' ? textOf(term[0]) : term < count && (texts >> term) & 1 ? Kind.Text : 0;
  let type: Text | undefined = 0;
  for (const [op, , x, w] of steps) {
    // Only the last step may give characters, since the others' code points are not checked.
    if (type !== 0) return null;
    if (typeOf(w) || typeOf(x)) type = op.characters?.(typeOf(w), typeOf(x));
  }
  return type ?? null;
}

/** A key starts as this, and takes a digit for the class of each input. */
export const emptyKey = (reduction: Reduction | undefined): number => (reduction ? 2 : 1);

/** Assembles a kernel once the formula has had the work to pay for it. */
function newPlan(formula: Formula, key: number, size: number, cap?: Lane): Plan | null | undefined {
  if ((formula.work += size + 32) < Tuning.KernelCost) return undefined;
  formula.work -= Tuning.KernelCost;
  const classes: number[] = [];
  for (; key >= Class.Count; key = Math.floor(key / Class.Count)) classes.unshift(key % Class.Count);
  const texts = classes.reduce((set, found, i) => set | (+isTextClass(found) << i), 0);
  const text = resultType(formula, classes.length, texts);
  const folded = key > 1;
  if (text === null || (text && folded)) return null;

  return assemble(formula, classes, cap, text, folded);
}

/** The first kernel to try on inputs with this key, if there is one yet. */
export function planFor(formula: Formula, key: number, size: number): Plan | null | undefined {
  if (key === formula.key) return formula.plan;
  let plan = formula.plans.get(key);
  if (plan === undefined && (plan = newPlan(formula, key, size)) !== undefined) formula.plans.set(key, plan);
  if (plan) {
    formula.key = key;
    formula.plan = plan;
  }
  return plan;
}

/** The kernel to try after one has given this outcome. */
export function planAfter(
  formula: Formula,
  key: number,
  size: number,
  { wider }: Plan,
  outcome: number,
): Plan | null | undefined {
  if (outcome === REFUSED) return null;
  return wider[outcome] !== undefined ? wider[outcome] : (wider[outcome] = newPlan(formula, key, size, outcome));
}

/** The most bytes of results that are made in full only to be folded. */
const MAX_FOLDED = 8 * Tuning.Stage;

/** So few integers gain less from narrow storage than it costs to find their range. */
const MAX_LOOSE = 8 * Tuning.Short;

/** The result or its fold. It is undefined if the arguments are not of that sort, and null if they have no kernel. */
export function runResident(
  formula: Formula,
  args: readonly Input[],
  reduction: Reduction | undefined,
): Flat | number | null | undefined {
  const { arena } = heap;
  if (!arena || !heap.simd) return undefined;
  const { i32, f64 } = arena.views;
  const turn = nextTurn();
  let frame: Typed | undefined;
  let key = emptyKey(reduction);
  for (let i = 0; i < args.length; i++) {
    const x = args[i];
    if (typeof x === 'object') {
      if ((x.kind & ~Kind.Text) >= Kind.Plain) return undefined;
      const { shape } = x as Typed;
      const data = storeOf(x as Typed);
      const { block } = data;
      if (!block.address || (frame && frame.shape !== shape && !sameShape(frame.shape, shape))) return undefined;
      block.turn = turn;
      i32[Layout.Inputs / 4 + 2 * i] = block.address + data.start;
      key = key * Class.Count + x.kind;
      frame = x as Typed;
    } else if (typeof x === 'number')
      key = key * Class.Count + classOfNumber((f64[Layout.Inputs / 8 + i] = x), formula.exacting);
    else if (typeof x === 'string')
      key = key * Class.Count + classOfCharacter((f64[Layout.Inputs / 8 + i] = codePointOf(x)));
    else return undefined;
  }
  if (!frame || frame.size <= Tuning.Short) return undefined;
  const { size, shape } = frame;
  const since = mark();
  for (let plan = planFor(formula, key, size); plan;) {
    const bytes = bytesFor(plan.kind, size);
    if (bytes > (reduction ? MAX_FOLDED : Tuning.Memory / 5)) return undefined;
    const store = allocate(bytes);
    if (!store.block.address) return undefined;
    const outcome = plan.run(size, store.block.address + store.start);
    if (!outcome) {
      const result = typed(plan.kind, shape, size, store);
      if (reduction) return only(since, foldWhole(reduction, result, size));
      return plan.loose && size > MAX_LOOSE ? only(since, narrowed(result)) : result;
    }
    sweep(since);
    plan = planAfter(formula, key, size, plan, outcome);
  }
  return null;
}
