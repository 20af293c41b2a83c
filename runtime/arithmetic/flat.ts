// A formula on flat arrays and atoms, as one loop: its JavaScript loop if they are short, and otherwise a kernel.
import { squeeze } from '../arrays/elements.ts';
import { checkSize, newNumbers, newTyped, plain, typed } from '../arrays/make.ts';
import { kindOfNumber } from '../arrays/numbers.ts';
import { samePrefix } from '../arrays/shapes.ts';
import { extentOf, narrowed, storageFor } from '../arrays/storage.ts';
import { heap, Layout, type Arena } from '../memory/heap.ts';
import { mark, only, sweep } from '../memory/lifetimes.ts';
import { addressOf } from '../memory/stores.ts';
import { Tuning } from '../values/tuning.ts';
import {
  codePointOf,
  isFlat,
  isPlain,
  isTyped,
  Kind,
  MAX_CODE_POINT,
  type Arr,
  type Flat,
  type Shape,
  type Text,
  type Tile,
  type Typed,
  type Value,
} from '../values/types.ts';
import { Lane } from '../wasm/builder.ts';
import { nextTurn } from '../wasm/loader.ts';
import { assemble } from './assemble.ts';
import { isCodePoint, textOf } from './characters.ts';
import { Class, classOfAtom } from './classes.ts';
import { foldWhole, isReachable, runLoop, runStages, spreadNumbers } from './stages.ts';
import type { FlatInput, Formula, Input, Operand, Plan, Reduction, Term } from './types.ts';
import { REFUSED } from './vectors.ts';

/** Only the last step may give characters, since the loop does not check code points. */
function resultType(formula: Formula, count: number, texts: number): Text | null {
  const typeOf = (term: Term = [0]): Text =>
    typeof term === 'object' ? textOf(term[0]) : term < count && (texts >> term) & 1 ? Kind.Text : 0;
  let type: Text | undefined = 0;
  for (const [op, , x, w] of formula.steps) {
    if (type !== 0) return null;
    if (typeOf(w) || typeOf(x)) type = op.characters?.(typeOf(w), typeOf(x));
  }
  return type ?? null;
}

function runShort(formula: Formula, inputs: readonly FlatInput[], size: number): number[] {
  const operand = (i: number): Operand => {
    const x = i < inputs.length ? inputs[i] : 0;
    if (typeof x === 'number') return x;
    return x.kind !== Kind.Tile && isPlain(x) && x.size === size
      ? x.data
      : spreadNumbers(x, size, 0, size, newNumbers(size));
  };
  const result = newNumbers(size);
  if (inputs.length <= 2) formula.loop(result, size, operand(0), operand(1));
  else formula.loop(result, size, ...inputs.map((_, i) => operand(i)));
  return result;
}

const classOf = (x: FlatInput, exacting: boolean): number =>
  typeof x === 'number' ? classOfAtom(x, exacting) : storageFor(x.kind === Kind.Tile ? x.data : x);

/** The kernel on arrays that lie in the WebAssembly memory, or can be brought there. It gives the kernel's outcome. */
function runInPlace(plan: Plan, inputs: readonly FlatInput[], result: Typed): number {
  const { views } = heap.arena as Arena;
  nextTurn();
  for (let i = 0; i < inputs.length; i++) {
    const x = inputs[i];
    if (typeof x === 'number') views.f64[Layout.Inputs / 8 + i] = x;
    else if (!(views.i32[Layout.Inputs / 4 + 2 * i] = addressOf((x as Typed).data))) return REFUSED;
  }
  const address = addressOf(result.data);
  return address ? plan.run(result.size, address) : REFUSED;
}

/** The results, their fold, or undefined if there is no kernel for these inputs. */
function runKernel(
  formula: Formula,
  inputs: readonly FlatInput[],
  shape: Shape,
  size: number,
  text: Text,
  reduction: Reduction | undefined,
): Flat | number | undefined {
  const { exacting, plans } = formula;
  let key = (text ? 1 : 0) + (reduction ? 2 : 0);
  let cap: number = Lane.I8;
  let direct = size <= (reduction ? Tuning.Stage : Tuning.Memory / 64);
  for (let i = 0; i < inputs.length; i++) {
    const x = inputs[i];
    const found = classOf(x, exacting);
    key = key * Class.Count + found;
    cap = Math.max(cap, (typeof x === 'number' ? kindOfNumber(x) : found) - 1);
    if (typeof x !== 'number') direct &&= x.size === size && x.kind !== Kind.Tile && isTyped(x) && isReachable(x);
  }
  for (cap = Math.min(cap, Lane.I32); cap < REFUSED;) {
    let plan = plans.get(4 * key + cap);
    if (plan === undefined) {
      if ((formula.work += size + 32) < Tuning.KernelCost) return undefined;
      formula.work -= Tuning.KernelCost;
      const classes = inputs.map((x) => classOf(x, exacting));
      plans.set(4 * key + cap, (plan = assemble(formula, classes, cap, text, !!reduction)));
    }
    if (!plan) return undefined;
    const since = mark();
    let result: ReturnType<typeof runStages>;
    if (direct) result = runInPlace(plan, inputs, (result = newTyped(plan.kind, size, shape))) || result;
    else result = runStages(plan, inputs, shape, size, reduction);
    if (typeof result === 'object') {
      if ('folded' in result) return only(since, result.folded);
      if (reduction) return only(since, foldWhole(reduction, result, size));
      return direct && !plan.loose
        ? result
        : only(since, plan.loose && result.data.block.address ? narrowed(result) : result);
    }
    sweep(since);
    cap = result;
  }
  return undefined;
}

/** `x` as a flat input, if it can be one. */
function flatten(x: Arr | Tile): FlatInput | undefined {
  const data = squeeze(x.kind === Kind.Tile ? x.data : x);
  if (!isFlat(data)) return undefined;
  return x.kind === Kind.Tile ? { ...x, data } : data;
}

/**
 * The formula's result, or with a reduction its fold. Undefined when the arguments need to be taken step by step:
 * they are nested or all atoms, or a step fails.
 */
export function runFlat(formula: Formula, args: readonly Input[], reduction?: Reduction): Value | undefined {
  let inputs = args as FlatInput[];
  let shape: Shape | undefined;
  let size = 0;
  let texts = 0;
  for (let i = 0; i < args.length; i++) {
    let arg: Input | undefined = args[i];
    if (typeof arg === 'number') continue;
    if (typeof arg === 'function' || (typeof arg === 'object' && arg.kind === Kind.Namespace)) return undefined;
    if (typeof arg === 'string' || arg.kind >= Kind.Boxed) {
      if (typeof arg === 'string') texts |= 1 << i;
      arg = typeof arg === 'string' ? codePointOf(arg) : flatten(arg);
      if (arg === undefined) return undefined;
      if (inputs === args) inputs = inputs.slice();
      inputs[i] = arg as FlatInput;
      if (typeof arg === 'number') continue;
    }
    if ((arg.kind === Kind.Tile ? arg.data.kind : arg.kind) & Kind.Text) texts |= 1 << i;
    const own = arg.shape;
    if (shape && shape !== own && !samePrefix(shape, own, Math.min(shape.length, own.length))) return undefined;
    if (!shape || own.length > shape.length) ({ shape, size } = arg);
  }
  const text =
    texts < formula.types.length
      ? (formula.types[texts] ??= resultType(formula, args.length, texts))
      : typeFor(formula, args.length, texts);
  if (!shape || text === null || (text && reduction)) return undefined;
  if (size <= Tuning.Short) {
    const data = runShort(formula, inputs, size);
    if (reduction) return size ? reduction.loop(data, size - 1, data[size - 1]) : reduction.identity;
    return text && !data.every(isCodePoint) ? undefined : plain(Kind.Plain | text, shape, data);
  }
  checkSize(size);
  return (
    (heap.simd ? runKernel(formula, inputs, shape, size, text, reduction) : undefined) ??
    runSlowly(formula, inputs, shape, size, text, reduction)
  );
}

function typeFor(formula: Formula, count: number, texts: number): Text | null {
  while (formula.types.length <= texts) formula.types.push(null);
  return (formula.types[texts] = resultType(formula, count, texts));
}

function runSlowly(
  formula: Formula,
  inputs: readonly FlatInput[],
  shape: Shape,
  size: number,
  text: Text,
  reduction?: Reduction,
): Value | undefined {
  const result = runLoop(formula, inputs, shape, size);
  if (reduction) return foldWhole(reduction, result, size);
  if (!text) return narrowed(result);
  const { min, max } = extentOf(result);
  return result.kind < Kind.F64 && min >= 0 && max <= MAX_CODE_POINT
    ? typed(result.kind | text, shape, size, result.data)
    : undefined;
}
