// Loading WebAssembly into the one memory, once a kernel has had enough work to pay for that.
import { COUNTER, openArena } from '../memory/blocks.ts';
import { heap } from '../memory/heap.ts';
import { addressOf } from '../memory/stores.ts';
import { storeOf } from '../memory/versions.ts';
import { mentionsStack } from '../values/errors.ts';
import { Tuning } from '../values/tuning.ts';
import { storageOf, type Typed } from '../values/types.ts';
import { withName } from './names.ts';
import { fromModuleText } from './text.ts';

export type Run = (...args: number[]) => number;

/** The size of the smallest module that the host has refused. Chrome up to 114 refuses those over 4 KB. */
let refused = Infinity;

/** The routines of a module from `moduleOf`; undefined where the host refuses it, or has refused a smaller one. */
export function instantiate(binary: Uint8Array<ArrayBuffer>, name?: string): Run[] | undefined {
  const { length } = binary;
  const arena = length < refused && openArena();
  if (!arena) return undefined;
  try {
    BQN_NAMES: if (name) binary = withName(binary, name);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { e: { m: arena.memory } });
    return Object.assign([], exports) as Run[];
  } catch (error) {
    const tooLarge = error instanceof RangeError;
    // Running out of stack says nothing of the host.
    if (tooLarge ? mentionsStack(error) : Tuning.Checking) throw error;
    refused = tooLarge ? length : 0;
    return undefined;
  }
}

/** A kernel of the build's making, with a routine for each combination of storages. */
export interface Kernel {
  /** Its module, with a character for each byte. */
  readonly text: string;
  routines: Run[] | undefined;
  /** How many elements its JavaScript has been given. */
  work: number;
  /** For profiles, unless the module is minified. */
  name?: string;
}

export const kernel = (text: string): Kernel => ({ text, routines: undefined, work: 0 });

function load(kernel: Kernel, work: number): Run[] | undefined {
  const { text } = kernel;
  if (text.length >= refused || heap.arena === null || (kernel.work += work + 32) < Tuning.KernelCost) return undefined;
  return (kernel.routines = instantiate(fromModuleText(text), kernel.name));
}

/** Starts a turn, in which the addresses that are asked for stay valid. */
export const nextTurn = (): number => (heap.turn = (heap.turn + 1) & COUNTER);

/** The kernel's routines for a call on this many elements, or undefined if JavaScript is to do it. */
export function engage(kernel: Kernel, work: number): Run[] | undefined {
  if (!heap.simd) return undefined;
  const routines = kernel.routines ?? load(kernel, work);
  nextTurn();
  return routines;
}

/** Kernels count in 32 bits, where two counts must add up. Only an array of bits can be resident and be longer than this. */
const MAX_COUNT = 1e9;

/** As `addressOf`, but 0 if JavaScript must count them. */
export const addressOfBits = (x: Typed): number => (x.size > MAX_COUNT ? 0 : addressOf(x));

export type View = Int8Array | Int16Array | Int32Array | Float64Array;

/** The elements of `x`, or its words if they are bits, and any room after them. The next allocation may move them. */
export function viewOf(x: Typed): View {
  const { block, start, bytes } = storeOf(x);
  const Type = [Int32Array, Int8Array, Int16Array, Int32Array, Float64Array][storageOf(x)];
  const { buffer, from } = block.views;
  return new Type(buffer, from + block.address + start, Math.floor(bytes / Type.BYTES_PER_ELEMENT));
}
