// Copies of an array with some elements replaced. Typed storage stays typed, and widens only as far as it must.
import { boxed, flat, items, like, prototypeOf, squeeze } from '../../core/arrays.ts';
import { alike } from '../../core/equality.ts';
import { fail } from '../../core/errors.ts';
import { allocateRaw, copies, integerKind, narrowestKind } from '../../core/storage.ts';
import {
  codePointOf,
  isNumeric,
  isText,
  Kind,
  type Arr,
  type Data,
  type FlatKind,
  type Numbers,
  type Typed,
  type Value,
} from '../../core/values.ts';

/** A copy of flat `x` that can also hold what this typed storage does. */
function widened(x: Arr, storage: number): Arr {
  if (x.kind & Kind.Plain) return like(x, x.shape, x.data.slice());
  const kind = (Math.max(x.kind & 3, storage) | (x.kind & Kind.Text)) as FlatKind;
  const data = allocateRaw(kind, x.data.length) as Typed;
  data.set(x.data as Numbers);
  return flat(kind, x.shape, data);
}

const boxedCopy = (x: Arr): Arr => boxed(x.shape, items(x).slice(), prototypeOf(x));

/** `x` with `value` at this index into its ravel. */
export function putAt(offset: number, value: Value, x: Arr): Arr {
  const isFlat = typeof value === 'number' ? isNumeric(x) : typeof value === 'string' && isText(x);
  if (!isFlat) {
    const copy = boxedCopy(x);
    (copy.data as Value[])[offset] = value;
    return copy;
  }
  const number = typeof value === 'string' ? codePointOf(value) : (value as number);
  const copy = widened(x, Number.isInteger(number) ? integerKind(number, number) : Kind.Float);
  copy.data[offset] = number;
  return copy;
}

/** A writable copy of `x`, and the elements of `v` in a form that can be stored in it as they are. */
function prepare(v: Arr, x: Arr): [copy: Arr, source: Data] {
  const source = x.kind === Kind.Boxed ? v : squeeze(v);
  if (x.kind === Kind.Boxed || source.kind === Kind.Boxed || isText(x) !== isText(source)) {
    return [boxedCopy(x), items(v) as Value[]];
  }
  const wider = !(x.kind & Kind.Plain) && (source.kind & Kind.StorageMask) > (x.kind & 3);
  return [widened(x, wider ? narrowestKind(source.data) : Kind.Bit), source.data];
}

/** Which copy of a loop serves this array's storage. */
const slotOf = (x: Arr): number => (x.kind === Kind.Boxed ? 5 : x.kind & Kind.StorageMask);

/** Writes cells of `size` elements. Tells whether the indices ascend, so that none was written twice. */
const scatter = /* @__PURE__ */ copies(
  6,
  (target: Data, length: number, at: Numbers, source: Data, size: number): boolean => {
    let ascending = true;
    for (let i = 0, last = -1; i < at.length; i++) {
      const index = at[i] < 0 ? at[i] + length : at[i];
      if (index <= last) ascending = false;
      last = index;
      if (size === 1) target[index] = source[i];
      else for (let j = 0; j < size; j++) target[index * size + j] = source[i * size + j];
    }
    return ascending;
  },
);

/** Whether two values may both be written to one place. Unlike Match, it takes NaN to equal itself. */
export const agree = (a: Value, b: Value): boolean => a === b || alike(a, b);

const survived = /* @__PURE__ */ copies(
  6,
  (target: Data, length: number, at: Numbers, source: Data, size: number): boolean => {
    for (let i = 0; i < at.length; i++) {
      const start = (at[i] < 0 ? at[i] + length : at[i]) * size;
      for (let j = 0; j < size; j++) {
        const written = target[start + j];
        if (written !== source[i * size + j] && !agree(written, source[i * size + j])) return false;
      }
    }
    return true;
  },
);

export const failConflict = (): never =>
  fail('⌾: the right operand takes one element more than once, and the left gives it different values');

/** `x` with the elements of `v` in the cells of `size` elements that have these valid indices. */
export function putCells(at: Numbers, size: number, v: Arr, x: Arr): Arr {
  if (!v.data.length) return x;
  const [copy, source] = prepare(v, x);
  const length = x.data.length / size;
  const slot = slotOf(copy);
  if (!scatter[slot](copy.data, length, at, source, size) && !survived[slot](copy.data, length, at, source, size)) {
    failConflict();
  }
  return copy;
}

/** `x` with the elements of `v` from this index into its ravel on. */
export function putRun(start: number, v: Arr, x: Arr): Arr {
  if (!v.data.length) return x;
  const [copy, source] = prepare(v, x);
  const target = copy.data;
  if (Array.isArray(target)) for (let i = 0; i < source.length; i++) target[start + i] = source[i];
  else target.set(source as Numbers, start);
  return copy;
}
