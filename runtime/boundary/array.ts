// A BQN array as JavaScript sees it. The storage stays private, and nothing is copied until it is read.
import { item, items, like, sizeOf, squeeze } from '../core/arrays.ts';
import { normalize } from '../core/errors.ts';
import { checkLength } from '../core/storage.ts';
import { isNumeric, Kind, type Arr, type Typed } from '../core/values.ts';
import { format } from '../display/index.ts';
import type { Linkage } from './calls.ts';
import { BRAND, brandOf, INSPECT, VALUE } from './keys.ts';
import { toJS } from './to-js.ts';
import type { BQNValue, NumberArray } from './types.ts';

const LINKAGE = /* @__PURE__ */ Symbol();

/** An array of any rank whose elements are `Item`s and whose major cells are `Cell`s. */
export class BQNArray<Item = BQNValue, Cell = BQNValue> {
  /** @internal */
  declare readonly [VALUE]: Arr;
  /** @internal */
  declare readonly [LINKAGE]: Linkage;

  /** @internal */
  constructor(value: Arr, linkage: Linkage) {
    this[VALUE] = value;
    this[LINKAGE] = linkage;
  }

  get shape(): readonly number[] {
    return remember(this, 'shape', [...this[VALUE].shape]);
  }

  /** A copy of the elements in row-major order: some typed array if all are numbers, and otherwise an Array. */
  get data(): (number extends Item ? NumberArray : never) | ([Item] extends [number] ? never : Item[]) {
    const x = squeeze(this[VALUE]);
    const data = isNumeric(x) || !x.data.length ? copyNumbers(x) : items(x).map((v) => toJS(v, this[LINKAGE]));
    return remember(this, 'data', data as never);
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
    for (let i = 0; i < this.length; i++) {
      const cell = shape.length ? like(x, shape, x.data.slice(i * size, (i + 1) * size)) : item(x, i);
      yield toJS(cell, this[LINKAGE]) as Cell;
    }
  }

  /** Nested Arrays, one level for each axis, with strings for lists of characters. Rank 0 gives the one element. */
  toJS(): unknown {
    checkLength(Kind.Boxed, this.length);
    try {
      const cells = Array.from(this, (cell) => (cell instanceof BQNArray ? cell.toJS() : cell));
      return this[VALUE].shape.length ? cells : cells[0];
    } catch (error) {
      throw normalize(error);
    }
  }

  toJSON(): unknown {
    return this.toJS();
  }

  /** BQN's display of the array. */
  toString(): string {
    try {
      return format(this[VALUE]);
    } catch (error) {
      throw normalize(error);
    }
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

/** Puts a getter's result in its place, so that `result.data[i]` in a loop is a plain read. */
function remember<T>(object: object, key: string, value: T): T {
  Reflect.defineProperty(object, key, { value });
  return value;
}

function copyNumbers(x: Arr): Typed {
  if (x.kind < Kind.Float) return x.data.slice() as Typed;
  const copy = new Float64Array(x.data as number[]);
  // Adding 0 turns -0 into 0.
  for (let i = 0; i < copy.length; i++) copy[i] += 0;
  return copy;
}
