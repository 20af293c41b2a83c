// A BQN array as JavaScript sees it. The storage stays private, and nothing is copied until it is read.
import { item, items, squeeze } from '../arrays/elements.ts';
import { checkSize, MAX_BOXED } from '../arrays/make.ts';
import { slice } from '../arrays/move.ts';
import { sizeOf } from '../arrays/shapes.ts';
import { copyOut, extentOf, stored } from '../arrays/storage.ts';
import { format } from '../display/format.ts';
import { kept, mark, sweep } from '../memory/lifetimes.ts';
import { isNumeric, isPlain, Kind, type Arr, type Flat } from '../values/types.ts';
import { enter, type Linkage } from './calls.ts';
import { BRAND, brandOf, INSPECT, VALUE } from './keys.ts';
import { toJS } from './to-js.ts';
import type { BQNValue, NumberArray } from './types.ts';

// Private fields would do, but they fail through a Proxy, and would make the type differ from that in declarations.
const LINKAGE = /* @__PURE__ */ Symbol();
const SHAPE = /* @__PURE__ */ Symbol();
const DATA = /* @__PURE__ */ Symbol();

/** An array of any rank whose elements are `Item`s and whose major cells are `Cell`s. */
export class BQNArray<Item = BQNValue, Cell = BQNValue> {
  /** @internal */
  declare readonly [VALUE]: Arr;
  /** @internal */
  declare readonly [LINKAGE]: Linkage;
  /** @internal */
  declare [SHAPE]?: number[];
  /** @internal */
  declare [DATA]?: never;

  /** @internal */
  constructor(value: Arr, linkage: Linkage) {
    this[VALUE] = kept(value);
    this[LINKAGE] = linkage;
  }

  get shape(): readonly number[] {
    return this[SHAPE] ?? remember(this, SHAPE, [...this[VALUE].shape]);
  }

  /** A copy of the elements in row-major order: some typed array if all are numbers, and otherwise an Array. */
  get data(): (number extends Item ? NumberArray : never) | ([Item] extends [number] ? never : Item[]) {
    if (this[DATA]) return this[DATA];
    const data = enter(this[LINKAGE], () => {
      const since = mark();
      const x = squeeze(this[VALUE]);
      const copy = isNumeric(x)
        ? copyNumbers(x)
        : x.size
          ? items(x).map((v) => toJS(v, this[LINKAGE]))
          : new Float64Array();
      sweep(since);
      return copy;
    });
    return remember(this, DATA, data as never);
  }

  /** The number of major cells, which is 1 for rank 0. */
  get length(): number {
    return this[VALUE].shape[0] ?? 1;
  }

  /** The major cells: a table's rows, or a list's elements. */
  *[Symbol.iterator](): IterableIterator<Cell> {
    const x = this[VALUE];
    const shape = x.shape.slice(1);
    const size = sizeOf(shape);
    const cellAt = (i: number): unknown =>
      toJS(shape.length ? slice(x, i * size, size, shape) : item(x, i), this[LINKAGE]);
    for (let i = 0; i < this.length; i++) yield enter(this[LINKAGE], cellAt, i) as Cell;
  }

  /** Nested Arrays, one level for each axis, with strings for lists of characters. Rank 0 gives the one element. */
  toJS(): unknown {
    checkSize(this.length, MAX_BOXED);
    return enter(this[LINKAGE], () => {
      const x = this[VALUE];
      const cells = x.shape.length > 1 ? [...this] : items(x).map((value) => toJS(value, this[LINKAGE]));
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
    return enter(this[LINKAGE], () => format(this[VALUE]));
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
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

/** Keeps a getter's result, unless the object is frozen. */
function remember<T>(object: object, key: symbol, value: T): T {
  if (Object.isExtensible(object)) (object as Record<symbol, T>)[key] = value;
  return value;
}

function copyNumbers(x: Flat): NumberArray {
  if (x.kind < Kind.I32 && x.size) {
    const { min, max } = extentOf(x);
    // Narrowing keeps the low byte.
    if (min >= 0 && max < 256) return new Uint8Array(copyOut(stored(x, Kind.I8)).buffer);
  }
  if (x.kind < Kind.F64) return copyOut(x);
  const copy = isPlain(x) ? new Float64Array(x.data) : copyOut(x);
  // Adding 0 turns -0 into 0.
  for (let i = 0; i < copy.length; i++) copy[i] += 0;
  return copy;
}
