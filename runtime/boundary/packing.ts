// An array that JavaScript keeps must hold little more than its own elements. A small store would hold its whole page, and
// a view the whole of another array. So those are copied, and the store is left to be used again.
import { boxed, newTyped } from '../arrays/make.ts';
import { sizeOf } from '../arrays/shapes.ts';
import { copyTyped } from '../arrays/storage.ts';
import { keep, kept } from '../memory/lifetimes.ts';
import { storeOf } from '../memory/versions.ts';
import { Tuning } from '../values/tuning.ts';
import {
  bytesIn,
  isArray,
  isTyped,
  Kind,
  type Arr,
  type Boxed,
  type Lists,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';

/** A value, or what makes it again. */
type Packed = Value | Parcel | undefined;

export interface Parcel {
  readonly kind: Arr['kind'];
  readonly shape: Shape;
  readonly contents: readonly Packed[];
  readonly open: (parcel: Parcel) => Arr;
}

const isParcel = (x: Packed): x is Parcel => typeof x === 'object' && 'open' in x;

export const unpacked = <T extends Value | undefined>(x: T | Parcel): T => (isParcel(x) ? (x.open(x) as T) : x);

/** The `size` elements from ravel index `from`, in a store of their own. */
export function copyOfRun(x: Typed, from: number, size: number, shape: Shape): Typed {
  const copy = newTyped(x.kind, size, shape);
  copyTyped(x, from, copy, 0, size);
  return copy;
}

/** The storage of `x` as the numbers that it is packed in, and where it starts among them. Doubles stay doubles. */
function numbersIn(x: Typed): [Float64Array | Int32Array, number] {
  const { block, start } = storeOf(x);
  const { f64, i32 } = block.views;
  return x.kind === Kind.F64 ? [f64, (block.address + start) / 8] : [i32, (block.address + start) / 4];
}

function openTyped({ kind, shape, contents }: Parcel): Typed {
  const x = newTyped(kind as Typed['kind'], sizeOf(shape), shape);
  const [numbers, start] = numbersIn(x);
  for (let i = 0; i < contents.length; i++) numbers[start + i] = contents[i] as number;
  return x;
}

function packTyped(given: Typed): Packed {
  const { kind, shape, size } = given;
  const bytes = bytesIn(given, size);
  const { whole = given.data, start } = storeOf(given);
  const x = 4 * bytes < whole.bytes || start & 3 ? copyOfRun(given, 0, size, shape) : given;
  // What the program holds too costs nothing more.
  if (bytes > Tuning.Small || (x === given && whole.born < 0)) return kept(x);
  const [numbers, first] = numbersIn(x);
  const contents = new Array<number>(Math.ceil(bytes / numbers.BYTES_PER_ELEMENT));
  for (let i = 0; i < contents.length; i++) contents[i] = numbers[first + i];
  // An Array may change the bits of a NaN, which `•bit._cast` can show.
  return contents.some(Number.isNaN) ? kept(x) : { kind, shape, contents, open: openTyped };
}

function openBoxed({ shape, contents }: Parcel): Boxed {
  const values = contents.map(unpacked);
  const fill = values.pop();
  return boxed(shape, values as Value[], fill);
}

/** `budget.left` bounds the arrays that are looked at, which may share their elements many times over. */
function pack(x: Value | undefined, budget: { left: number }): Packed {
  if (isArray(x) && isTyped(x)) return packTyped(x);
  if (isArray(x) && x.kind === Kind.Lists) return packLists(x, budget);
  // A span gives up its shelf when its data is read.
  if (isArray(x) && x.kind === Kind.Boxed && x.data && x.born >= 0 && (budget.left -= x.size + 1) >= 0) {
    const contents = [...x.data, x.fill].map((each) => pack(each, budget));
    if (contents.some(isParcel)) return { kind: x.kind, shape: x.shape, contents, open: openBoxed };
  }
  keep(x);
  return x;
}

function packLists(
  { kind, shape, data: { ravel, starts, width, methods }, fill }: Lists,
  budget: { left: number },
): Parcel {
  const open = ({ contents }: Parcel): Lists => {
    const [ravel, starts, fill] = contents.map(unpacked);
    return methods.make(shape, ravel as Typed, starts as Typed | undefined, width, fill);
  };
  return { kind, shape, contents: [ravel, starts, fill].map((each) => pack(each, budget)), open };
}

export const packed = (x: Arr): Arr | Parcel => pack(x, { left: Tuning.Traced }) as Arr | Parcel;
