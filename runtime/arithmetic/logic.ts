// Long formulas that are all boolean, on packed bits. Packing costs about as much as the formula does on bytes,
// so it is begun only for a repeated pattern, or when one such formula is seen to feed another,
// and is left off while a formula's results keep being unpacked.
import { sizeOf } from '../core/arrays.ts';
import { allocateRaw, checkLength } from '../core/storage.ts';
import { Kind, type Flat } from '../core/values.ts';
import { GROUP } from '../simd/assembler.ts';
import { BLOCK, blockAt, BYTES, isLogical, logicKernel, MAX_SOURCES, packKernel } from '../simd/bitwise.ts';
import { current } from '../simd/current.ts';
import type { Kernel, Machine } from '../simd/machine.ts';
import { runBlocks } from './blocks.ts';
import { loadBlock } from './inputs.ts';
import { isPacked, Packed, type Account } from './packed.ts';
import type { Formula, LongRunner, Term, View } from './types.ts';

const MIN_LENGTH = 1 << 14;
const MAX_KERNELS = 64;

/** Bits from `offset` on, with zeros before and after them; or, without an offset, repeated. */
interface Source {
  readonly bits: Uint8Array;
  readonly offset?: number;
}

/** Results of boolean formulas that were left as bytes. */
const unpacked = /* @__PURE__ */ new WeakSet<Flat>();

const MAX_CREDIT = 64;

interface Site extends Account {
  /** By their atoms and shifts. */
  readonly kernels: Map<string, Kernel | undefined>;
}

/** Null for a formula that is not all boolean. */
const sites = /* @__PURE__ */ new WeakMap<Formula, Site | null>();

let packer: Kernel | undefined;

const roundUp = (n: number, step: number): number => Math.ceil(n / step) * step;

function bitsOf(x: Flat, { views: [memory] }: Machine, pack: Kernel): Uint8Array {
  if (isPacked(x)) return x.bits;
  const data = x.data as Uint8Array;
  const bits = allocateRaw(Kind.Byte, roundUp(data.length, 32) / 8) as Uint8Array;
  for (let start = 0; start < data.length; start += 8 * BLOCK) {
    const part = data.subarray(start, start + 8 * BLOCK);
    const count = roundUp(part.length, GROUP);
    memory.set(part, BYTES);
    memory.fill(0, BYTES + part.length, BYTES + count);
    pack(count);
    bits.set(memory.subarray(0, roundUp(part.length, 32) / 8), start / 8);
  }
  return bits;
}

/** Copies the bytes of a source from `start` on to `to`. */
function load(memory: Uint8Array, to: number, { bits, offset }: Source, start: number, count: number): void {
  if (offset === undefined) loadBlock(memory.subarray(to), bits, start, count, 1);
  else {
    const from = start + (offset >> 3);
    const before = Math.min(Math.max(-from, 0), count + 1);
    const part = bits.subarray(Math.max(from, 0), Math.max(from + count + 1, 0));
    if (part.length <= count) memory.fill(0, to, to + count + 1);
    memory.set(part, to + before);
  }
}

const isBit = (x: unknown): boolean => x === 0 || x === 1;

function siteOf(formula: Formula): Site | null {
  if (!sites.has(formula)) {
    const fits = (term?: Term): boolean => typeof term !== 'object' || isBit(term[0]);
    const logical = formula.steps.every(([op, , x, w]) => fits(x) && fits(w) && isLogical(op.onNumbers));
    sites.set(formula, logical ? { kernels: new Map(), credit: 0 } : null);
  }
  return sites.get(formula) ?? null;
}

const baseOf = (x: View): Flat => x.moved?.base ?? x;

/** Whether its data is a period that is read cyclically. */
const isTile = (x: View): boolean => !x.load && !isPacked(x) && x.data.length < sizeOf(x.shape);

function runPacked(
  formula: Formula,
  args: readonly (View | number)[],
  size: number,
  machine: Machine,
): Uint8Array | undefined {
  const made = (siteOf(formula) as Site).kernels;
  const pack = (packer ??= packKernel(machine));
  const inputs = args.map((x) => (typeof x === 'number' ? x : (x.moved?.offsets ?? [0]).map((offset) => offset & 7)));
  if (inputs.flat().length > MAX_SOURCES) return undefined;
  const key = JSON.stringify(inputs);
  if (made.size > MAX_KERNELS) made.clear();
  if (!made.has(key)) made.set(key, logicKernel(machine, formula.steps, inputs));
  const kernel = made.get(key);
  if (!kernel || !pack) return undefined;

  const sources = args.flatMap((x): Source[] => {
    if (typeof x === 'number') return [];
    const bits = bitsOf(baseOf(x), machine, pack);
    return isTile(x) ? [{ bits }] : (x.moved?.offsets ?? [0]).map((offset) => ({ bits, offset }));
  });
  const memory = machine.views[Kind.Byte] as Uint8Array;
  const result = allocateRaw(Kind.Byte, roundUp(size, 32) / 8) as Uint8Array;
  for (let start = 0; start < result.length; start += BLOCK) {
    const count = Math.min(BLOCK, result.length - start);
    sources.forEach((source, i) => load(memory, blockAt(i), source, start, count));
    kernel(roundUp(count, GROUP));
    result.set(memory.subarray(0, count), start);
  }
  if (size % 8) result[size >> 3] &= (1 << (size % 8)) - 1;
  return result.fill(0, Math.ceil(size / 8));
}

export const runLogic: LongRunner = (formula, args, shape, text, closing) => {
  const size = sizeOf(shape);
  const fits = (x: View | number): boolean =>
    typeof x === 'number'
      ? isBit(x)
      : x.kind === Kind.Bit &&
        (!x.load || !!x.moved) &&
        x.shape.length === shape.length &&
        !(isTile(x) && x.data.length % 32);
  const site = size >= MIN_LENGTH && args.every(fits) && siteOf(formula);
  const machine = site && current.simd?.open();
  if (!site || !machine) return runBlocks(formula, args, shape, text, closing);
  checkLength(Kind.Bit, size);
  site.credit = Math.min(site.credit + 1, MAX_CREDIT);
  const fed = args.some((x) => typeof x === 'object' && (isTile(x) || isPacked(baseOf(x)) || unpacked.has(baseOf(x))));
  const bits = fed && site.credit > 0 ? runPacked(formula, args, size, machine) : undefined;
  if (bits) {
    const packed = new Packed(shape, bits, site);
    return closing ? packed.fold(closing.op.onNumbers) : packed;
  }
  const result = runBlocks(formula, args, shape, text, closing);
  if (typeof result === 'object') unpacked.add(result);
  return result;
};
