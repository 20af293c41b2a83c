// A formula on long arrays, a stage at a time: for inputs that are repeated or lie outside the WebAssembly memory, for
// results that are only folded, and for the JavaScript loop.
import { bytesFor, newNumbers, newTyped, reshaped, typed } from '../arrays/make.ts';
import { copyPlane, copyRun, spread } from '../arrays/move.ts';
import { kindWith, narrowestKind, numberAt, numberIn, readNumbers, writeNumbers } from '../arrays/numbers.ts';
import { asTyped, copyTyped, narrowed, storageFor } from '../arrays/storage.ts';
import { heap, Layout, type Arena } from '../memory/heap.ts';
import { mark, sweep } from '../memory/lifetimes.ts';
import { isBorrowed } from '../memory/loans.ts';
import { addressOf, allocateOutside, copyBytes } from '../memory/stores.ts';
import { Tuning } from '../values/tuning.ts';
import {
  bytesIn,
  codePointOf,
  isTyped,
  Kind,
  textIn,
  type Flat,
  type Shape,
  type Tile,
  type Typed,
} from '../values/types.ts';
import { nextTurn } from '../wasm/loader.ts';
import { numberOf } from './characters.ts';
import { Class, classOfCharacter, classOfNumber } from './classes.ts';
import { emptyKey, planAfter, planFor } from './plans.ts';
import type { FlatInput, Formula, Plan, Reduction, Tiling } from './types.ts';
import { REFUSED } from './vectors.ts';

type ArrayInput = Exclude<FlatInput, number | string>;

/** The elements that an input repeats, and how many times in a row each comes. */
interface Source {
  readonly x: Typed;
  readonly repeat: number;
}

function sourceOf(input: ArrayInput, size: number): Source {
  const repeat = (size / input.size) | 0;
  if (input.kind !== Kind.Tile) return { x: asTyped(input), repeat };
  return { x: asTyped(repeat > 1 ? ((input as Tile as Tiling).expand() as Flat) : input.data), repeat };
}

/** Copies the elements that go with `count` results from `start` on. */
function load({ x, repeat }: Source, start: number, count: number, stage: Typed): Typed {
  const period = repeat > 1 ? repeat : x.size;
  const head = Math.min(count, (period - (start % period)) % period);
  const rows = ((count - head) / period) | 0;
  const tail = head + rows * period;
  if (repeat > 1) {
    const next = Math.ceil(start / repeat) | 0;
    copyPlane(x, next - 1, 0, 0, stage, 0, head, 1, head);
    copyPlane(x, next, 1, 0, stage, head, period, rows, period);
    copyPlane(x, next + rows, 0, 0, stage, tail, count - tail, 1, count - tail);
  } else {
    copyRun(x, start % period, stage, 0, head);
    copyPlane(x, 0, 0, 1, stage, head, period, rows, period);
    copyRun(x, 0, stage, tail, count - tail);
  }
  return stage;
}

/** An input with an element for each result, brought in if it is outside. */
export function spreadWhole(input: ArrayInput, shape: Shape, size: number): Typed {
  const { x, repeat } = sourceOf(input, size);
  if (x.size < size) return spread(x, shape, size, repeat > 1 ? 'each' : 'whole') as Typed;
  addressOf(x);
  return x.shape === shape ? x : reshaped(x, shape);
}

/** Whether a kernel should read an array where it is, if need be after bringing it in. */
const isReachable = ({ data }: Typed): boolean =>
  data.block.address > 0 || (data.bytes <= Tuning.Memory / 5 && !isBorrowed(data));

/** How many elements go at a time: more if they are narrow. */
export function stageLength(inputs: readonly FlatInput[]): number {
  let widest: number = Kind.I8;
  for (const x of inputs)
    if (typeof x === 'object') widest = Math.max(widest, storageFor(x.kind === Kind.Tile ? x.data : x));
  return Tuning.Stage << (Kind.F64 - widest);
}

/** The inputs of a kernel, and for each array that is not read in place, the stage that it goes through. */
class Stages {
  readonly sources: (Source | number)[];
  private readonly stages: (Typed | undefined)[];
  /** How many elements go at a time. */
  readonly length: number;

  constructor(inputs: readonly FlatInput[], size: number) {
    this.sources = inputs.map((x) => (typeof x === 'object' ? sourceOf(x, size) : (numberOf(x) as number)));
    const length = (this.length = Math.min(size, stageLength(inputs)));
    this.stages = this.sources.map((source) =>
      typeof source === 'number' || (source.x.size === size && isReachable(source.x))
        ? undefined
        : newTyped(source.x.kind, length),
    );
  }

  /** Computes `count` results from `start` on, to `output` from `to` on. It gives the kernel's outcome. */
  run(plan: Plan, start: number, count: number, output: Typed, to: number): number {
    const { sources, stages } = this;
    const { i32, f64 } = (heap.arena as Arena).views;
    for (let i = 0; i < sources.length; i++)
      if (stages[i]) load(sources[i] as Source, start, count, stages[i] as Typed);
    nextTurn();
    for (let i = 0; i < sources.length; i++) {
      const source = sources[i];
      if (typeof source === 'number') f64[Layout.Inputs / 8 + i] = source;
      else {
        const address = addressOf(stages[i] ?? source.x);
        if (!address) return REFUSED;
        i32[Layout.Inputs / 4 + 2 * i] = address + (stages[i] ? 0 : bytesIn(source.x, start));
      }
    }
    const address = addressOf(output);
    return address ? plan.run(count, address + bytesIn(output, to)) : REFUSED;
  }
}

/** The fold, from the right, or else the outcome of a kernel that has failed. */
function foldStages(plan: Plan, stages: Stages, size: number, reduction: Reduction): [folded: number] | number {
  const { length } = stages;
  const output = newTyped(plan.kind, length);
  let folded = 0;
  for (let end = size; end > 0;) {
    const start = end - (end % length || length);
    const outcome = stages.run(plan, start, end - start, output, 0);
    if (outcome) return outcome;
    folded = end < size ? reduction.onTyped(output, length, folded) : foldWhole(reduction, output, end - start);
    end = start;
  }
  return [folded];
}

/** The results, or else the outcome of a kernel that has failed. */
function fillStages(plan: Plan, stages: Stages, shape: Shape, size: number): Flat | number {
  const { length } = stages;
  // What is computed from a caller's arrays is likely to go back to the caller.
  const outward = stages.sources.some((source) => typeof source === 'object' && isBorrowed(source.x.data));
  const result = outward
    ? typed(plan.kind, shape, size, allocateOutside(bytesFor(plan.kind, size)))
    : newTyped(plan.kind, size, shape);
  const output = result.data.block.address ? result : newTyped(plan.kind, length);
  for (let start = 0; start < size; start += length) {
    const count = Math.min(length, size - start);
    const outcome = stages.run(plan, start, count, output, output === result ? start : 0);
    if (outcome) return outcome;
    if (output !== result)
      copyBytes(output.data, 0, result.data, bytesIn(output, start), Math.ceil(bytesIn(output, count)));
  }
  return plan.loose && output === result ? narrowed(result) : result;
}

function classOf(x: FlatInput, exacting: boolean): number {
  if (typeof x !== 'object')
    return typeof x === 'number' ? classOfNumber(x, exacting) : classOfCharacter(codePointOf(x));
  const array = x.kind === Kind.Tile ? x.data : x;
  return kindWith(storageFor(array), textIn(array));
}

/** The results or their fold, if there is a kernel for these inputs. */
export function runStages(
  formula: Formula,
  inputs: readonly FlatInput[],
  shape: Shape,
  size: number,
  reduction?: Reduction,
): Flat | number | undefined {
  const key = inputs.reduce<number>((all, x) => all * Class.Count + classOf(x, formula.exacting), emptyKey(reduction));
  let stages: Stages | undefined;
  for (let plan = planFor(formula, key, size); plan;) {
    stages ??= new Stages(inputs, size);
    const since = mark();
    const result = reduction ? foldStages(plan, stages, size, reduction) : fillStages(plan, stages, shape, size);
    if (typeof result === 'object') return Array.isArray(result) ? result[0] : result;
    sweep(since);
    plan = planAfter(formula, key, size, plan, result);
  }
  return undefined;
}

/** `F´` of the first `count` elements, of which there is at least one. */
export const foldWhole = (reduction: Reduction, x: Typed, count: number): number =>
  reduction.onTyped(x, count - 1, numberAt(x, count - 1));

/** Copies the elements of an input that go with the results from `start` on. */
export function spreadNumbers(
  input: ArrayInput,
  size: number,
  start: number,
  count: number,
  target: number[],
): number[] {
  const x = input.kind === Kind.Tile ? input.data : input;
  if (x.size === size && isTyped(x)) return readNumbers(x, start, target, 0, count);
  const repeat = (size / input.size) | 0;
  let index = start && ((start / repeat) | 0) % x.size;
  for (let i = 0, end = start ? repeat - (start % repeat) : repeat; i < count; end += repeat) {
    const number = numberIn(x, index);
    for (; i < end && i < count; i++) target[i] = number;
    if (++index === x.size) index = 0;
  }
  return target;
}

const blocks: number[][] = [];

/** By the formula's JavaScript loop. It is the definition that kernels are held to. */
export function runLoop(formula: Formula, inputs: readonly FlatInput[], shape: Shape, size: number): Typed {
  while (blocks.length <= inputs.length) blocks.push(newNumbers(Tuning.LoopBlock));
  const results = blocks[inputs.length];
  let result = newTyped(Kind.I8, size, shape);
  for (let start = 0; start < size; start += Tuning.LoopBlock) {
    const count = Math.min(Tuning.LoopBlock, size - start);
    const operands = inputs.map((x, i) =>
      typeof x === 'object' ? spreadNumbers(x, size, start, count, blocks[i]) : (numberOf(x) as number),
    );
    formula.loop(results, count, ...operands);
    const storage = narrowestKind(results, count);
    if (storage > result.kind) {
      const wider = newTyped(storage, size, shape);
      copyTyped(result, 0, wider, 0, start);
      result = wider;
    }
    writeNumbers(results, 0, result, start, count);
  }
  return result;
}
