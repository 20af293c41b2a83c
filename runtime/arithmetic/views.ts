// Long arrays that only a formula reads, which are never made: a block at a time is put where the loop wants it.
// Each function here stands in for a primitive, which it calls for every case but the plainest.
import { flat, like, sizeOf } from '../core/arrays.ts';
import { checkLength } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Flat, type Typed, type Value } from '../core/values.ts';
import { range, reshape, rotate, nudge, nudgeBack } from '../primitives/index.ts';
import * as a from '../simd/assembler.ts';
import { current } from '../simd/current.ts';
import { SCRATCH, type Kernel, type Machine } from '../simd/machine.ts';
import { loadBlock } from './inputs.ts';
import { isPacked } from './packed.ts';
import type { View } from './types.ts';

/** Shorter arrays are made sooner than they are read piece by piece. */
const LONG = 1 << 13;

const isLong = (n: Value): n is number => typeof n === 'number' && Number.isInteger(n) && n >= LONG;

const isLongTyped = (x: Value): x is Flat => isArray(x) && x.kind < Kind.Plain && sizeOf(x.shape) >= LONG;

/** `like` has the view's kind and shape, and data with its range. `make` gives the array itself. */
function view(
  like: Flat,
  fill: (target: Typed, start: number, length: number) => void,
  make: () => Arr,
  offsets?: number[],
): View {
  let made: Arr | undefined;
  const whole = (): Arr => (made ??= make());
  const load: Required<View>['load'] = (target, _, start, length, repeat) => {
    if (repeat === 1) fill(target, start, length);
    else loadBlock(target, whole().data as Typed, start, length, repeat);
  };
  const { kind, shape } = like;
  const data = isPacked(like) ? like.bits : like.data;
  return { kind, shape, data, fill: undefined, load, whole, moved: offsets && { base: like, offsets } };
}

/** By the place of the block that they fill. */
const counters = /* @__PURE__ */ new Map<number, Kernel | undefined>();

/** A kernel that adds each element's index to the four integers at the end of memory. */
function counter(machine: Machine, offset: number): Kernel | undefined {
  const assembly: a.Assembly = { code: [], vectors: 0 };
  const first = a.assign(assembly, a.access(a.Op.Load, SCRATCH - 16, a.integer(0)));
  a.loop(assembly, 4, () => {
    const value = a.op(a.Op.I32Add, first, a.op(a.Op.I32Splat, a.address(a.Lane.I8)));
    assembly.code.push(...a.access(a.Op.Store, offset, a.address(a.Lane.I32), value));
  });
  return a.link(machine, assembly, a.integer(0));
}

function count(target: Typed, start: number, length: number): void {
  const machine = current.simd?.open();
  let done = 0;
  if (target instanceof Int32Array && target.buffer === machine?.views[0].buffer && length >= a.GROUP) {
    const offset = target.byteOffset;
    const kernel = counters.get(offset) ?? counter(machine, offset);
    counters.set(offset, kernel);
    machine.views[Kind.Int].set([start, start + 1, start + 2, start + 3], SCRATCH / 4 - 4);
    kernel?.((done = length - (length % a.GROUP)));
  }
  for (let i = done; i < length; i++) target[i] = start + i;
}

/** `↕x` */
export function rangeView(x: Value): Value {
  if (!isLong(x)) return range(x);
  checkLength(Kind.Int, x);
  return view(flat(Kind.Int, [x], Int32Array.of(x - 1)), count, () => range(x));
}

/** `x` moved toward its start by a number of major cells, 1 or ¯1, with zeros coming in. */
function nudged(x: Value, cells: number, primitive: (x: Value) => Arr): Value {
  if (!isLongTyped(x)) return primitive(x);
  const offset = cells * sizeOf(x.shape, 1);
  const fill = (target: Typed, start: number, length: number): void => {
    const from = start + offset;
    const before = Math.min(Math.max(-from, 0), length);
    const part = (x.data as Typed).subarray(Math.max(from, 0), Math.max(from + length, 0));
    target
      .fill(0, 0, before)
      .fill(0, before + part.length, length)
      .set(part, before);
  };
  return view(x, fill, () => primitive(x), [offset]);
}

/** `»x` */
export const nudgeView = (x: Value): Value => nudged(x, -1, nudge);

/** `«x` */
export const nudgeBackView = (x: Value): Value => nudged(x, 1, nudgeBack);

/** `w⌽x` */
export function rotateView(w: Value, x: Value): Value {
  if (!isLongTyped(x) || typeof w !== 'number' || (w | 0) !== w) return rotate(w, x);
  const [length] = x.shape;
  const offset = (((w % length) + length) % length) * sizeOf(x.shape, 1);
  return view(
    x,
    (target, start, count) => loadBlock(target, x.data as Typed, start + offset, count, 1),
    () => rotate(w, x),
    [offset, offset - sizeOf(x.shape)],
  );
}

/** `w⥊x`, as a few whole periods that are read cyclically. */
export function reshapeView(w: Value, x: Value): Value {
  const period = isArray(x) ? x.data.length : 1;
  if (!isLong(w) || !period) return reshape(w, x);
  // Whole words, so that booleans can be packed.
  const words = period * (32 / Math.min(32, period & -period));
  const unit = words < w / 8 ? words : period;
  const size = unit * Math.ceil(LONG / unit);
  if (w < 4 * size) return reshape(w, x);
  const periods = reshape(size, x);
  if (periods.kind & Kind.Plain) return reshape(w, x);
  checkLength(periods.kind, w);
  return like(periods, [w], periods.data);
}
