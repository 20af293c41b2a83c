// Arrays in a storage that a test chooses, with junk on both sides of their elements.
import { boxed, newNumbers, newTyped, plain, typed } from '../../runtime/arrays/make.ts';
import { kindWith, narrowestKind, setNumber } from '../../runtime/arrays/numbers.ts';
import { enter } from '../../runtime/boundary/calls.ts';
import { partOf } from '../../runtime/memory/stores.ts';
import { Tuning } from '../../runtime/values/tuning.ts';
import { Kind, type Arr, type NumberKind, type Shape, type Typed, type TypedKind } from '../../runtime/values/types.ts';
import { viewOf } from '../../runtime/wasm/loader.ts';

/** What `compute` gives as a program would run it, with WebAssembly or without. */
export const within = <T>(simd: boolean, compute: () => T): T => enter({ simd }, compute);

/** With `skipped` it is a view that starts so many elements, or words of bits, into its store. */
export function typedOf(kind: TypedKind, shape: Shape, data: ArrayLike<number>, skipped = 0): Typed {
  const { length } = data;
  const width = kind ? 1 << ((kind & Kind.Storage) - 1) : 4;
  const whole = newTyped(kind, length + skipped * (kind ? 1 : 32));
  const { buffer, byteOffset, byteLength } = viewOf(whole);
  new Int8Array(buffer, byteOffset, byteLength).fill([-1, 0x7f, -0x56, 1, 0][length % 5]);
  const bytes = width * (kind ? length : Math.ceil(length / 32));
  const x = typed(kind, shape, length, skipped && length ? partOf(whole.data, skipped * width, bytes) : whole.data);
  for (let i = 0; i < length; i++) setNumber(x, i, data[i]);
  return x;
}

/** The narrowest storage, and each wider one; then plain storage if the array is short enough, and boxes. */
export function storagesFor(data: readonly number[], text: boolean): Kind[] {
  const least = Math.max(narrowestKind(data), text ? Kind.I8 : Kind.Bit);
  const wide: Kind[] = [Kind.Bit, Kind.I8, Kind.I16, Kind.I32, Kind.F64].slice(least, text ? Kind.F64 : undefined);
  return [...wide, ...(data.length <= Tuning.Short ? [Kind.Plain] : []), Kind.Boxed];
}

/** These numbers or code points in a storage that can hold them. */
export function inStorage(storage: Kind, shape: Shape, data: readonly number[], text = false, skipped = 0): Arr {
  if (storage === Kind.Boxed)
    return boxed(shape, text ? data.map((c) => String.fromCodePoint(c)) : [...data], text ? ' ' : 0);
  if (storage !== Kind.Plain)
    return typedOf(kindWith(storage as NumberKind, text ? Kind.Text : 0), shape, data, skipped);
  const numbers = newNumbers(data.length);
  data.forEach((number, i) => (numbers[i] = number));
  return plain(text ? Kind.PlainText : Kind.Plain, shape, numbers);
}
