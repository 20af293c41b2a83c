// A BQN array as JavaScript sees it. The storage stays private, and nothing is copied until it is read.
import { fromValues, item, items, prototypeOf, squeeze } from '../arrays/elements.ts';
import { boxed, checkSize, MAX_BOXED, newValues } from '../arrays/make.ts';
import { integerKind, narrowestKind } from '../arrays/numbers.ts';
import { sizeOf } from '../arrays/shapes.ts';
import { copyOut, elementsOf, extentOf, stored } from '../arrays/storage.ts';
import { format } from '../display/format.ts';
import { mark, sweep } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import { isFlat, isNumeric, isTyped, Kind, type Arr, type Flat, type Shape } from '../values/types.ts';
import { enter, type Linkage } from './calls.ts';
import { hide, reveal } from './hidden.ts';
import { BRAND, brandOf, INSPECT, VALUE } from './keys.ts';
import { copyOfRun, packed, unpacked, type Parcel } from './packing.ts';
import { toJS } from './to-js.ts';
import type { BQNValue, NumberArray } from './types.ts';

interface State {
  readonly value: Arr | Parcel;
  readonly linkage: Linkage;
  data?: unknown;
}

const stateOf = reveal as (array: Pick<BQNArray, 'shape'>) => State;

function misused(): never {
  throw new TypeError('A BQNArray is not an Array or a number: use its data');
}

/** `data` is the object's own and enumerable, so that `structuredClone` and tests of equality see it. */
const DATA = {
  enumerable: true,
  get(this: BQNArray): unknown {
    const state = stateOf(this);
    return (state.data ??= enter(state.linkage, copyElements, state));
  },
};

/** An array of any rank whose elements are `Item`s and whose major cells are `Cell`s. */
export class BQNArray<Item = BQNValue, Cell = BQNValue> {
  declare readonly shape: readonly number[];
  /** A copy of the elements in row-major order: some typed array if all are numbers, and otherwise an Array. */
  declare readonly data: (number extends Item ? NumberArray : never) | ([Item] extends [number] ? never : Item[]);

  /** @internal */
  constructor(value: Arr, linkage: Linkage) {
    this.shape = [...value.shape];
    hide(this, { value: packed(value), linkage });
    Object.defineProperty(this, 'data', DATA);
  }

  /** The number of major cells, which is 1 for rank 0. */
  get length(): number {
    return stateOf(this).value.shape[0] ?? 1;
  }

  /** The major cells: a table's rows, or a list's elements. */
  *[Symbol.iterator](): IterableIterator<Cell> {
    const { value, linkage } = stateOf(this);
    const x = enter(linkage, unpacked<Arr>, value);
    const shape = x.shape.slice(1);
    const size = sizeOf(shape);
    const cellAt = (i: number): unknown =>
      toJS(shape.length ? cellFrom(x, i * size, size, shape) : item(x, i), linkage);
    for (let i = 0; i < this.length; i++) yield enter(linkage, cellAt, i) as Cell;
  }

  /** Nested Arrays, one level for each axis, with strings for lists of characters. Rank 0 gives the one element. */
  toJS(): unknown {
    const { value, linkage } = stateOf(this);
    checkSize(this.length, MAX_BOXED);
    return enter(linkage, () => {
      const x = unpacked<Arr>(value);
      const cells = x.shape.length > 1 ? [...this] : items(x).map((value) => toJS(value, linkage));
      const nested =
        isNumeric(x) && x.shape.length < 2 ? cells : cells.map((c) => (c instanceof BQNArray ? c.toJS() : c));
      return x.shape.length ? nested : nested[0];
    });
  }

  toJSON(): unknown {
    return this.toJS();
  }

  /** BQN's display of the array. */
  toString(): string {
    const { value, linkage } = stateOf(this);
    return enter(linkage, () => format(unpacked<Arr>(value)));
  }

  /**
   * Whatever takes an object with a `length` for an array would read `undefined` for each element.
   * @internal
   */
  get 0(): never {
    return misused();
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): string {
    return hint === 'number' ? misused() : this.toString();
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  /** @internal */
  [VALUE](): Arr {
    return unpacked<Arr>(stateOf(this).value);
  }

  /** @internal */
  get [BRAND](): string {
    return 'array';
  }

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    return brandOf(value) === 'array';
  }
}

/** Every module has this, so it spares them the views and shortcuts of `slice`, which a kept array has no use for. */
function cellFrom(x: Arr, from: number, size: number, shape: Shape): Arr {
  if (isTyped(x) && size > Tuning.Short) return copyOfRun(x, from, size, shape);
  const values = newValues(size);
  for (let i = 0; i < size; i++) values[i] = item(x, from + i);
  return (isFlat(x) ? fromValues : boxed)(shape, values, prototypeOf(x));
}

function copyElements({ value, linkage }: State): unknown {
  const since = mark();
  const x = squeeze(unpacked<Arr>(value));
  const copy = !x.size ? new Float64Array() : isNumeric(x) ? copyNumbers(x) : items(x).map((v) => toJS(v, linkage));
  sweep(since);
  return copy;
}

/** The class depends on the numbers alone, and not on their storage, so that equal arrays have equal `data`. */
function copyNumbers(x: Flat): NumberArray {
  if (x.size <= Tuning.Short || (x.kind === Kind.F64 && narrowestKind(elementsOf(x)) === Kind.F64)) {
    const copy = new Float64Array(elementsOf(x));
    // Adding 0 turns -0 into 0.
    for (let i = 0; i < copy.length; i++) copy[i] += 0;
    return copy;
  }
  const { min, max } = x.kind === Kind.Bit ? { min: 0, max: 1 } : extentOf(x);
  const integers = stored(x, integerKind(min, max) || Kind.I8);
  // Narrowing keeps the low byte.
  return min >= 0 && max < 256 ? new Uint8Array(copyOut(stored(integers, Kind.I8)).buffer) : copyOut(integers);
}
