// A formula on flat arrays and atoms, as one loop: its JavaScript loop if they are short, and otherwise a kernel.
import { squeeze } from '../arrays/elements.ts';
import { checkSize, newNumbers, plain, typed } from '../arrays/make.ts';
import { samePrefix } from '../arrays/shapes.ts';
import { extentOf, fromDoubles, narrowed } from '../arrays/storage.ts';
import { heap } from '../memory/heap.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isFlat,
  isPlain,
  Kind,
  MAX_CODE_POINT,
  type Flat,
  type Nested,
  type Shape,
  type Text,
  type Tile,
  type Value,
} from '../values/types.ts';
import { isCodePoint, numberOf } from './characters.ts';
import { resultType, runResident } from './plans.ts';
import { foldWhole, runLoop, runStages, spreadNumbers, spreadWhole, stageLength } from './stages.ts';
import type { FlatInput, Formula, Input, Operand, Reduction, Tiling } from './types.ts';

/** Up to this many results, an input is repeated sooner in JavaScript than by a kernel. */
const MAX_SHORT_SPREAD = 3 * Tuning.Short;

function runShort(formula: Formula, inputs: readonly FlatInput[], size: number): number[] {
  const operands: Operand[] = [];
  for (const x of inputs) {
    if (typeof x === 'number' || typeof x === 'string') operands.push(numberOf(x) as number);
    else if (x.kind !== Kind.Tile && isPlain(x) && x.size === size) operands.push(x.data);
    else operands.push(spreadNumbers(x, size, 0, size, newNumbers(size)));
  }
  const result = newNumbers(size);
  if (inputs.length <= 2) formula.loop(result, size, operands[0], operands[inputs.length - 1]);
  else formula.loop(result, size, ...operands);
  return result;
}

const foldNumbers = ({ loop, identity }: Reduction, data: number[]): number =>
  data.length ? loop(data, data.length - 1, data[data.length - 1]) : identity;

/** The results or their fold, if there is a kernel for these inputs. */
function runKernel(
  formula: Formula,
  inputs: readonly FlatInput[],
  shape: Shape,
  size: number,
  reduction?: Reduction,
): Flat | number | undefined {
  if (heap.arena && (size <= Tuning.Stage || size <= stageLength(inputs))) {
    const whole = inputs.map((x) => (typeof x === 'object' ? spreadWhole(x, shape, size) : x));
    const result = runResident(formula, whole, reduction);
    if (result !== undefined) return result ?? undefined;
  }
  return runStages(formula, inputs, shape, size, reduction);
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

/** `x` as a flat input, if it can be one. */
function flatten(x: Nested | Tile): Exclude<FlatInput, number | string> | undefined {
  const data = squeeze(x.kind === Kind.Tile ? x.data : x);
  if (!isFlat(data)) return undefined;
  return x.kind !== Kind.Tile ? data : data === x.data ? (x as Tile & { data: Flat }) : { ...x, data };
}

/** As `runFlat`, for any arguments. Unless it may `compile`, it is known that they have no kernel. */
function runGeneral(
  formula: Formula,
  args: readonly Input[],
  reduction: Reduction | undefined,
  compile: boolean,
): Value | undefined {
  let inputs = args as FlatInput[];
  let shape: Shape | undefined;
  let size = 0;
  let texts = 0;
  let spreads = false;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (typeof arg === 'string') texts |= 1 << i;
    if (typeof arg === 'number' || typeof arg === 'string') continue;
    if (typeof arg === 'function' || arg.kind === Kind.Namespace) return undefined;
    const x = arg.kind >= Kind.Boxed ? flatten(arg as Nested | Tile) : (arg as Flat);
    if (!x) return undefined;
    if (x !== arg) inputs = inputs.with(i, x);
    if ((x.kind === Kind.Tile ? x.data.kind : x.kind) & Kind.Text) texts |= 1 << i;
    if (shape && shape !== x.shape && !samePrefix(shape, x.shape, Math.min(shape.length, x.shape.length)))
      return undefined;
    spreads ||= x.kind === Kind.Tile || (!!shape && x.size !== size);
    if (!shape || x.shape.length > shape.length) ({ shape, size } = x);
  }
  while (formula.types.length <= texts) formula.types.push(null);
  const text = (formula.types[texts] ??= resultType(formula, args.length, texts));
  if (!shape || text === null || (text && reduction)) return undefined;
  if (size <= (spreads ? MAX_SHORT_SPREAD : Tuning.Short)) {
    const data = runShort(formula, inputs, size);
    if (reduction) return foldNumbers(reduction, data);
    if (text && !data.every(isCodePoint)) return undefined;
    return size > Tuning.Short ? fromDoubles(shape, data, size, text) : plain(Kind.Plain | text, shape, data);
  }
  checkSize(size);
  const since = mark();
  const last = inputs[inputs.length - 1];
  const table = typeof last === 'object' && last.kind === Kind.Tile && (last as Tiling).choose?.(formula, inputs[0]);
  if (table) return reduction ? only(since, foldWhole(reduction, table, size)) : table;
  BQN_SIMD: if (compile && heap.simd) {
    const result = runKernel(formula, inputs, shape, size, reduction);
    if (result !== undefined) return only(since, result);
  }
  return only(since, runSlowly(formula, inputs, shape, size, text, reduction));
}

/**
 * The formula's result, or with a reduction its fold. Undefined when the arguments need to be taken step by step:
 * they are nested or all atoms, or a step fails.
 */
export function runFlat(formula: Formula, args: readonly Input[], reduction?: Reduction): Value | undefined {
  let result: Value | null | undefined;
  BQN_SIMD: result = runResident(formula, args, reduction);
  return result ?? runGeneral(formula, args, reduction, result !== null);
}
