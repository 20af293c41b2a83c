// Long formulas that are all boolean, on packed bits. Packing costs about as much as the formula does on bytes,
// so it is begun only for a repeated pattern, or when one such formula is seen to feed another,
// and is left off while a formula's results keep being unpacked.
import { sizeOf } from '../core/arrays.ts';
import { allocateRaw, checkLength } from '../core/storage.ts';
import { Kind, type Flat, type Typed } from '../core/values.ts';
import { GROUP } from '../simd/assembler.ts';
import { BLOCK, blockAt, BYTES, isLogical, logicKernel, packKernel } from '../simd/bitwise.ts';
import { current } from '../simd/current.ts';
import { RESULTS, type Kernel, type Machine } from '../simd/machine.ts';
import { runBlocks } from './blocks.ts';
import { loadBlock, loadShifted } from './inputs.ts';
import { isPacked, Packed, type Account } from './packed.ts';
import type { Formula, LongRunner, Move, Stripes, Term, View } from './types.ts';

const MIN_LENGTH = 1 << 14;
const MAX_KERNELS = 64;
/** A mask for stripes has at least this many bytes, and at most this many are remembered. */
const MASK_BYTES = 1 << 12;
const MAX_MASKS = 16;
/** Stripes with a longer period are not worth a mask. */
const MAX_PERIOD = 1 << 15;

/** Bits from `offset` on, with zeros before and after them; or, without an offset, repeated. */
interface Source {
  readonly bits: Uint8Array;
  readonly offset: number | undefined;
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
    bits.set(memory.subarray(RESULTS, RESULTS + roundUp(part.length, 32) / 8), start / 8);
  }
  return bits;
}

/** Copies the bytes of a source from `start` on, and one more for a shift to bring bits in from. */
function load(block: Typed, { bits, offset }: Source, start: number, count: number): void {
  if (offset === undefined) loadBlock(block, bits, start, count, 1);
  else loadShifted(block, bits, start + (offset >> 3), count + 1, 0);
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

const UNMOVED: readonly Move[] = [{ offset: 0 }];

const movesOf = (x: View): readonly Move[] => x.moved?.moves ?? UNMOVED;

function kernelFor(formula: Formula, args: readonly (View | number)[], machine: Machine): Kernel | undefined {
  const { kernels } = siteOf(formula) as Site;
  let key = '';
  for (const x of args) {
    if (typeof x === 'number') key += x ? '1' : '0';
    else for (const { offset, within } of movesOf(x)) key += String.fromCharCode((within ? 65 : 97) + (offset & 7));
    key += ' ';
  }
  if (kernels.size > MAX_KERNELS) kernels.clear();
  if (!kernels.has(key)) {
    const inputs = args.map((x) =>
      typeof x === 'number' ? x : movesOf(x).map(({ offset, within }) => ({ shift: offset & 7, masked: !!within })),
    );
    kernels.set(key, logicKernel(machine, formula.steps, inputs));
  }
  return kernels.get(key);
}

const masks = /* @__PURE__ */ new Map<string, Uint8Array>();

/** Whole periods of the stripes, as bits to be read cyclically. */
function stripedBits({ period, from, to }: Stripes): Uint8Array {
  const key = `${period} ${from} ${to}`;
  const known = masks.get(key);
  if (known) return known;
  const bits = new Uint8Array(period * Math.ceil(MASK_BYTES / period));
  for (let start = 0; start < 8 * bits.length; start += period)
    for (let i = start + from; i < start + to; i++) bits[i >> 3] |= 1 << (i & 7);
  if (masks.size === MAX_MASKS) masks.clear();
  masks.set(key, bits);
  return bits;
}

function runPacked(
  formula: Formula,
  args: readonly (View | number)[],
  size: number,
  machine: Machine,
): Uint8Array | undefined {
  const pack = (packer ??= packKernel(machine));
  const kernel = pack && kernelFor(formula, args, machine);
  if (!kernel) return undefined;
  const sources: Source[] = [];
  for (const x of args) {
    if (typeof x === 'number') continue;
    const bits = bitsOf(baseOf(x), machine, pack);
    for (const { offset, within } of movesOf(x)) {
      sources.push({ bits, offset: isTile(x) ? undefined : offset });
      if (within) sources.push({ bits: stripedBits(within), offset: undefined });
    }
  }
  const memory = machine.views[Kind.Byte] as Uint8Array;
  const result = allocateRaw(Kind.Byte, roundUp(size, 32) / 8) as Uint8Array;
  for (let start = 0; start < result.length; start += BLOCK) {
    const count = Math.min(BLOCK, result.length - start);
    sources.forEach((source, i) => load(memory.subarray(blockAt(i)), source, start, count));
    kernel(roundUp(count, GROUP));
    result.set(memory.subarray(RESULTS, RESULTS + count), start);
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
        (movesOf(x)[0].within?.period ?? 0) <= MAX_PERIOD &&
        x.shape.length === shape.length &&
        !(isTile(x) && x.data.length % 32);
  const site = size >= MIN_LENGTH && !closing?.forward && args.every(fits) && siteOf(formula);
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
