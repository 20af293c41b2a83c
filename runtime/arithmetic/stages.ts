// A formula on long arrays, a stage at a time: for inputs that are repeated or lie outside the WebAssembly memory, for
// results that are only folded, and for the JavaScript loop.
import { bytesFor, doubles, newTyped, typed } from '../arrays/make.ts';
import { copyPlane, copyRun } from '../arrays/move.ts';
import { narrowestKind, numberAt, numberIn, setNumber } from '../arrays/numbers.ts';
import { asTyped, copyTyped } from '../arrays/storage.ts';
import { heap, Layout, type Arena } from '../memory/heap.ts';
import { isBorrowed } from '../memory/loans.ts';
import { addressOf, allocateOutside, copyBytes } from '../memory/stores.ts';
import { Tuning } from '../values/tuning.ts';
import { Kind, storageOf, type Flat, type Shape, type Typed } from '../values/types.ts';
import { nextTurn } from '../wasm/loader.ts';
import { untiled } from './table.ts';
import type { FlatInput, Formula, Plan, Reduction } from './types.ts';
import { REFUSED } from './vectors.ts';

/** The elements that an input repeats, and how many times in a row each comes. */
interface Source {
  readonly x: Typed;
  readonly repeat: number;
}

function sourceOf(input: Exclude<FlatInput, number>, size: number): Source {
  const repeat = size / input.size;
  if (input.kind !== Kind.Tile) return { x: asTyped(input), repeat };
  return { x: asTyped(repeat > 1 ? (untiled(input) as Flat) : input.data), repeat };
}

/** Copies the elements that go with `count` results from `start` on. */
function load({ x, repeat }: Source, start: number, count: number, stage: Typed): void {
  const period = repeat > 1 ? repeat : x.size;
  const head = Math.min(count, (period - (start % period)) % period);
  const rows = Math.floor((count - head) / period);
  const tail = head + rows * period;
  if (repeat > 1) {
    const next = Math.ceil(start / repeat);
    copyPlane(x, next - 1, 0, 0, stage, 0, head, 1, head);
    copyPlane(x, next, 1, 0, stage, head, period, rows, period);
    copyPlane(x, next + rows, 0, 0, stage, tail, count - tail, 1, count - tail);
  } else {
    copyRun(x, start % period, stage, 0, head);
    copyPlane(x, 0, 0, 1, stage, head, period, rows, period);
    copyRun(x, 0, stage, tail, count - tail);
  }
}

const byteAt = (x: Typed, index: number): number => (x.kind ? index * (1 << (storageOf(x) - 1)) : index / 8);

/** Whether a kernel should read or write an array where it is, if need be after bringing it in. */
export const isReachable = ({ data }: Typed): boolean =>
  data.block.address > 0 || (data.bytes <= Tuning.Memory / 5 && !isBorrowed(data));

/** The results, their fold, or the outcome of a kernel that has failed. */
export function runStages(
  plan: Plan,
  inputs: readonly FlatInput[],
  shape: Shape,
  size: number,
  reduction: Reduction | undefined,
): Typed | { folded: number } | number {
  const { views } = heap.arena as Arena;
  const length = Math.min(size, Tuning.Stage);
  const sources = inputs.map((input) => (typeof input === 'number' ? undefined : sourceOf(input, size)));
  const stages = sources.map((source) =>
    source && !(source.x.size === size && isReachable(source.x)) ? newTyped(source.x.kind, length) : undefined,
  );
  // What is computed from a caller's arrays is likely to go back to the caller.
  const outward = sources.some((source) => source && isBorrowed(source.x.data));
  const result = reduction
    ? undefined
    : outward
      ? typed(plan.kind, shape, size, allocateOutside(bytesFor(plan.kind, size)))
      : newTyped(plan.kind, size, shape);
  const output = result?.data.block.address ? result : newTyped(plan.kind, length);
  let folded = reduction?.identity ?? 0;
  for (let done = 0; done < size; done += length) {
    // A fold goes from the right.
    const start = reduction ? (Math.ceil(size / length) - 1) * length - done : done;
    const count = Math.min(length, size - start);
    for (let i = 0; i < inputs.length; i++) if (stages[i]) load(sources[i] as Source, start, count, stages[i] as Typed);
    nextTurn();
    for (let i = 0; i < inputs.length; i++) {
      const x = stages[i] ?? sources[i]?.x;
      const address = x && addressOf(x.data);
      if (address === 0) return REFUSED;
      if (!x) views.f64[Layout.Inputs / 8 + i] = inputs[i] as number;
      else views.i32[Layout.Inputs / 4 + 2 * i] = (address as number) + (stages[i] ? 0 : byteAt(x, start));
    }
    const address = addressOf(output.data);
    const outcome = address ? plan.run(count, address + (output === result ? byteAt(output, start) : 0)) : REFUSED;
    if (outcome) return outcome;
    if (reduction) folded = done ? reduction.onTyped(output, count, folded) : foldWhole(reduction, output, count);
    else if (output !== result)
      copyBytes(output.data, 0, (result as Typed).data, byteAt(output, start), Math.ceil(byteAt(output, count)));
  }
  return result ?? { folded };
}

/** `F´` of the first `count` elements, of which there is at least one. */
export const foldWhole = (reduction: Reduction, x: Typed, count: number): number =>
  reduction.onTyped(x, count - 1, numberAt(x, count - 1));

/** Copies the elements of an input that go with the results from `start` on. */
export function spreadNumbers(
  input: Exclude<FlatInput, number>,
  size: number,
  start: number,
  count: number,
  target: number[],
): number[] {
  const x = input.kind === Kind.Tile ? input.data : input;
  const repeat = size / input.size;
  if (x.size === size) for (let i = 0; i < count; i++) target[i] = numberIn(x, start + i);
  else for (let i = 0; i < count; i++) target[i] = numberIn(x, Math.floor((start + i) / repeat) % x.size);
  return target;
}

const BLOCK = 128;
const blocks: number[][] = [];

/** By the formula's JavaScript loop. It is the definition that kernels are held to. */
export function runLoop(formula: Formula, inputs: readonly FlatInput[], shape: Shape, size: number): Typed {
  const results = (blocks[0] ??= doubles(BLOCK));
  let result = newTyped(Kind.I8, size, shape);
  for (let start = 0; start < size; start += BLOCK) {
    const count = Math.min(BLOCK, size - start);
    const operands = inputs.map((input, i) =>
      typeof input === 'number' ? input : spreadNumbers(input, size, start, count, (blocks[i + 1] ??= doubles(BLOCK))),
    );
    formula.loop(results, count, ...operands);
    const storage = narrowestKind(results, count);
    if (storage > result.kind) {
      const wider = newTyped(storage, size, shape);
      copyTyped(result, 0, wider, 0, start);
      result = wider;
    }
    for (let i = 0; i < count; i++) setNumber(result, start + i, results[i]);
  }
  return result;
}
