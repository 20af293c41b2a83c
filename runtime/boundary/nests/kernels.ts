// Running a loop nest's WebAssembly. That cannot read a caller's array, so the loop goes a block of steps at a time,
// and the part of each array that a block needs is copied in or out while it is in the cache.
import { Tuning } from '../../values/tuning.ts';
import { fromModuleText } from '../../wasm/text.ts';
import type { NumberArray } from '../types.ts';
import { views, type Views } from './buffers.ts';

/** Where things are in the memory, in bytes. Nothing stays there between calls. */
export const enum Address {
  /** The values of the loop's states, and then the other numbers that it is given, as doubles. */
  Numbers = 0,
  /** For each window, where its array would start if all of it were here. */
  Bases = 1024,
  /** The kernel's own. */
  Spills = 1536,
  PowerTable = 4096,
  Windows = 8448,
  /** A vector may be read from so far beyond its window. */
  Margin = 256,
  Pages = 64,
}

export const enum Use {
  Read,
  /** Every element is written. */
  Write,
  /** It is read and changed anywhere, and is copied out only when the whole loop has run. */
  Change,
  /** It is written in order, up to where the first state says. */
  Append,
}

interface Type {
  new (buffer: ArrayBufferLike): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
}

type Source = NumberArray | number[] | string;

/** Step `i` of the loop touches the elements from `i×stride + low` up to but not including `i×stride + high`. */
interface Window {
  readonly use: Use;
  readonly memory: NumberArray;
  array: Source;
  stride: number;
  low: number;
  high: number;
  /** Where it is in `memory`. */
  at: number;
  readonly view: Views;
}

const MEMORY: unique symbol = /* @__PURE__ */ Symbol.for('bqn2js.nests.64');

/** All modules share one, since each takes gigabytes of address space. */
const sharedMemory = (): WebAssembly.Memory =>
  ((globalThis as { [MEMORY]?: WebAssembly.Memory })[MEMORY] ??= new WebAssembly.Memory({ initial: Address.Pages }));

/** Whether the elements could be copied. Text can be if it is ASCII. */
function copyIn({ memory, array, view }: Window, start: number, end: number, base: number, block: number): boolean {
  const [from, to] = [Math.max(start, 0), Math.min(end, array.length)];
  if (to <= from) return true;
  if (typeof array === 'string') {
    const { read, written } = new TextEncoder().encodeInto(
      array.slice(from, to),
      memory.subarray(base + from, base + to) as Uint8Array,
    );
    return read === to - from && written === read;
  }
  // Text that `codePoints` has made an array of is not ASCII.
  if (array instanceof Int32Array && memory instanceof Uint8Array) return false;
  memory.set(to - from < array.length ? view(array as NumberArray, from, to, block) : array, base + from);
  return true;
}

function copyOut({ memory, array, view }: Window, from: number, to: number, base: number, block: number): void {
  if (Array.isArray(array)) {
    array.length = to;
    for (let i = from; i < to; i++) array[i] = memory[base + i];
  } else (array as NumberArray).set(view(memory, base + from, base + to, block), from);
}

/** It is given its numbers and its windows in order, and then run. A second call on the same arrays makes no object. */
class Kernel {
  private readonly windows: Window[] = [];
  private windowCount = 0;
  private numberCount = 0;

  constructor(
    private readonly code: (from: number, to: number) => number,
    private readonly numbers: Float64Array,
    private readonly bases: Int32Array,
  ) {}

  number(value: number): this {
    this.numbers[this.numberCount++] = value;
    return this;
  }

  table(values: Float64Array): this {
    this.numbers.set(values, Address.PowerTable / 8);
    return this;
  }

  reads(Type: Type, array: Source, stride?: number, low?: number, high?: number): this {
    return this.window(Use.Read, Type, array, stride, low, high);
  }

  writes(Type: Type, array: Source, stride: number, low: number): this {
    return this.window(Use.Write, Type, array, stride, low, low + stride);
  }

  changes(Type: Type, array: Source): this {
    return this.window(Use.Change, Type, array);
  }

  appends(Type: Type, array: Source, stride: number): this {
    return this.window(Use.Append, Type, array, stride, 0, stride);
  }

  /** By default the window is the whole array. */
  private window(use: Use, Type: Type, array: Source, stride = 0, low = 0, high = array.length): this {
    const memory = this.windows[this.windowCount]?.memory ?? new Type(this.numbers.buffer);
    const window = (this.windows[this.windowCount++] ??= {
      use,
      memory,
      array,
      stride,
      low,
      high,
      at: 0,
      view: views(),
    });
    window.array = array;
    window.stride = stride;
    window.low = low;
    window.high = high;
    return this;
  }

  /** Takes the steps from `from` up to `to`, or with `down` in reverse. It gives the states, unless JavaScript must do it all. */
  run(from: number, to: number, work: number, down?: boolean): Float64Array | undefined {
    let done: boolean;
    try {
      const size = this.place(work);
      const blocks = Math.ceil((to - from) / size);
      done = size >= 1 && blocks >= 1;
      for (let k = 0; done && k < blocks; k++) {
        const block = down ? blocks - 1 - k : k;
        const start = Math.floor((block * (to - from)) / blocks);
        const end = Math.floor(((block + 1) * (to - from)) / blocks);
        done = this.runBlock(from + start, from + end, k);
      }
      for (const window of this.windows)
        if (done && window.use === Use.Change) copyOut(window, 0, window.high, window.at, 0);
    } catch {
      // An address that is junk, in a branch that is not taken, may lie outside the memory.
      done = false;
    }
    for (const window of this.windows) window.array = '';
    this.windowCount = this.numberCount = 0;
    return done ? this.numbers : undefined;
  }

  /** Gives each window its place, and the most steps in a block: 0 if they do not fit, or the copies would not pay. */
  private place(work: number): number {
    let [fixed, perStep] = [0, 0];
    for (const { memory, stride, low, high } of this.windows) {
      fixed += Math.max(high - low, 0) * memory.BYTES_PER_ELEMENT + 2 * Address.Margin;
      perStep += Math.abs(stride) * memory.BYTES_PER_ELEMENT;
    }
    const room = Address.Pages * 65536 - Address.Windows - fixed;
    const size = Math.floor(Math.min(room / perStep, Math.max(Tuning.NestBlock / perStep, 32), 2 ** 22));
    let at = Address.Windows;
    for (const window of this.windows) {
      const bytes = window.memory.BYTES_PER_ELEMENT;
      window.at = at / bytes;
      at +=
        ((Math.max(window.high - window.low, 0) + Math.abs(window.stride) * size) * bytes + Address.Margin + 63) & -64;
    }
    return fixed < Tuning.NestBlock + Tuning.NestCopies * work ? size : 0;
  }

  private runBlock(from: number, to: number, block: number): boolean {
    const { windows, numbers, bases } = this;
    const counted = numbers[0];
    for (let k = 0; k < windows.length; k++) {
      const window = windows[k];
      const { use, stride, low, high } = window;
      const start = use === Use.Append ? counted * stride : Math.min(from * stride, (to - 1) * stride) + low;
      const end = Math.max(from * stride, (to - 1) * stride) + high;
      bases[k] = (window.at - start) * window.memory.BYTES_PER_ELEMENT;
      const reads = (use === Use.Read || use === Use.Change) && (!block || stride);
      if (reads && !copyIn(window, start, end, window.at - start, block)) return false;
    }
    if (!this.code(from, to)) return false;
    for (const window of windows) {
      const { use, stride, low } = window;
      const start = use === Use.Write ? from * stride + low : counted * stride;
      if (use === Use.Write) copyOut(window, start, to * stride + low, window.at - start, block);
      if (use === Use.Append) copyOut(window, start, numbers[0] * stride, window.at - start, block);
    }
    return true;
  }
}

function load(text: string): Kernel | null {
  try {
    const memory = sharedMemory();
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(fromModuleText(text)), { e: { m: memory } });
    return new Kernel(
      exports[0] as (from: number, to: number) => number,
      new Float64Array(memory.buffer),
      new Int32Array(memory.buffer, Address.Bases),
    );
  } catch (error) {
    if (Tuning.Checking) throw error;
    return null;
  }
}

/** What gives the kernel with this text, which is compiled when it is first asked for, or null if the host refuses it. */
export function kernelFrom(text: string): () => Kernel | null {
  let kernel: Kernel | null | undefined;
  return () => (kernel === undefined ? (kernel = load(text)) : kernel);
}
