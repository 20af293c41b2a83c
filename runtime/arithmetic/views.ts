// Long arrays that only a formula reads, which are never made: a block at a time is put where the loop wants it.
// Each function here stands in for a primitive, which it calls for every case but the plainest.
import { flat, like, sizeOf } from '../core/arrays.ts';
import { allocateRaw, checkLength, integerKind, narrowestKind } from '../core/storage.ts';
import { isArray, isNumeric, Kind, type Flat, type Shape, type Typed, type Value } from '../core/values.ts';
import { extentOf } from '../primitives/extent.ts';
import { cellsAdded } from '../primitives/join.ts';
import { joinTo, nudge, nudgeBack, range, reshape, rotate, shiftAfter, shiftBefore } from '../primitives/index.ts';
import * as a from '../simd/assembler.ts';
import { current } from '../simd/current.ts';
import { SCRATCH, type Kernel, type Machine } from '../simd/machine.ts';
import { loadBlock, loadShifted } from './inputs.ts';
import { isPacked } from './packed.ts';
import type { Move, View } from './types.ts';

/** Shorter arrays are made sooner than they are read piece by piece. */
const LONG = 1 << 10;
/** A repeated pattern is given at least this many elements. */
const PATTERN = 1 << 13;

const isLong = (n: Value): n is number => typeof n === 'number' && Number.isInteger(n) && n >= LONG;

export const isLongTyped = (x: Value): x is Flat => isArray(x) && x.kind < Kind.Plain && sizeOf(x.shape) >= LONG;

interface Recipe {
  /** An array of the view's kind, whose elements and `edge` bound the view's. */
  readonly base: Flat;
  readonly shape?: Shape;
  readonly edge?: View['edge'];
  /** As `View` has them. */
  readonly moves?: Move[];
  readonly fill: (target: Typed, start: number, length: number) => void;
}

export function view({ base, shape = base.shape, edge, moves, fill }: Recipe): View {
  let made: Typed | undefined;
  function elements(): Typed {
    if (!made) fill((made = allocateRaw(base.kind, sizeOf(shape)) as Typed), 0, made.length);
    return made;
  }
  return {
    kind: base.kind,
    shape,
    data: isPacked(base) ? base.bits : base.data,
    fill: undefined,
    load(target, _, start, length, repeat) {
      if (repeat === 1) fill(target, start, length);
      else loadBlock(target, elements(), start, length, repeat);
    },
    edge,
    whole: () => flat(base.kind, shape, elements()),
    moved: moves && { base, moves },
  };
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
  return view({ base: flat(Kind.Int, [x], Int32Array.of(0, x - 1)), fill: count });
}

const UNBOUNDED = { min: -Infinity, max: Infinity };

export const boundsOn = (edge: number): View['edge'] => (Number.isInteger(edge) ? { min: edge, max: edge } : UNBOUNDED);

/** The ravel of `x` from `offset` on, with `edge` for what lies beyond its ends. */
function edged(x: Flat, offset: number, edge: number, shape = x.shape): View {
  const fill: Recipe['fill'] = (target, start, length) =>
    loadShifted(target, x.data as Typed, start + offset, length, edge);
  return view({
    base: x,
    shape,
    edge: boundsOn(edge),
    fill,
    moves: edge === 0 && shape === x.shape ? [{ offset }] : undefined,
  });
}

/** `x` with the cells `w` shifted in at its start or, with `back`, at its end. Undefined unless they are few and fit. */
function flanked(w: Value, x: Value, back: boolean): View | undefined {
  if (takes(x, w)) return edged(x, back ? 1 : -1, w as number);
  if (!isLongTyped(x) || !isArray(w) || !isNumeric(w) || cellsAdded(w.shape, x.shape) < 1) return undefined;
  const added = w.data;
  const size = sizeOf(x.shape);
  if (4 * added.length > size) return undefined;
  const kind = narrowestKind(added);
  if (kind > x.kind) return undefined;
  const first = back ? size - added.length : 0;
  function fill(target: Typed, start: number, length: number): void {
    loadShifted(target, (x as Flat).data as Typed, start + (back ? added.length : -added.length), length, 0);
    const from = Math.max(start - first, 0);
    const to = Math.min(start + length - first, added.length);
    if (from < to) target.set(to - from < added.length ? added.slice(from, to) : added, first + from - start);
  }
  return view({ base: x, edge: kind === Kind.Float ? UNBOUNDED : extentOf(added), fill });
}

/** Whether `w` is a number that the storage of `x` can hold. */
export const holds = (x: Flat, w: Value | undefined): w is number =>
  typeof w === 'number' && (x.kind === Kind.Float || (Number.isInteger(w) && integerKind(w, w) <= x.kind));

const takes = (x: Value, w: Value): x is Flat => isLongTyped(x) && x.shape.length === 1 && holds(x, w);

/** `»x` */
export const nudgeView = (x: Value): Value => (isLongTyped(x) ? edged(x, -sizeOf(x.shape, 1), 0) : nudge(x));

/** `«x` */
export const nudgeBackView = (x: Value): Value => (isLongTyped(x) ? edged(x, sizeOf(x.shape, 1), 0) : nudgeBack(x));

/** `w»x` */
export const shiftBeforeView = (w: Value, x: Value): Value => flanked(w, x, false) ?? shiftBefore(w, x);

/** `w«x` */
export const shiftAfterView = (w: Value, x: Value): Value => flanked(w, x, true) ?? shiftAfter(w, x);

/** `w∾x` */
export function joinToView(w: Value, x: Value): Value {
  if (takes(x, w)) return edged(x, -1, w as number, [x.shape[0] + 1]);
  return takes(w, x) ? edged(w, 0, x as number, [w.shape[0] + 1]) : joinTo(w, x);
}

/** `w⌽x` */
export function rotateView(w: Value, x: Value): Value {
  if (!isLongTyped(x) || typeof w !== 'number' || (w | 0) !== w) return rotate(w, x);
  const [length] = x.shape;
  const offset = (((w % length) + length) % length) * sizeOf(x.shape, 1);
  const fill: Recipe['fill'] = (target, start, size) => loadBlock(target, x.data as Typed, start + offset, size, 1);
  return view({ base: x, moves: [{ offset }, { offset: offset - sizeOf(x.shape) }], fill });
}

/** `w⥊x`, as a few whole periods that are read cyclically. */
export function reshapeView(w: Value, x: Value): Value {
  const period = isArray(x) ? x.data.length : 1;
  if (!isLong(w) || !period) return reshape(w, x);
  // Whole words, so that booleans can be packed.
  const words = period * (32 / Math.min(32, period & -period));
  const unit = words < w / 8 ? words : period;
  const size = unit * Math.ceil(PATTERN / unit);
  if (w < 4 * size) return reshape(w, x);
  const periods = reshape(size, x);
  if (periods.kind & Kind.Plain) return reshape(w, x);
  checkLength(periods.kind, w);
  return like(periods, [w], periods.data);
}
