// Checks and copies for the types that hold numbers in another form than a typed array. They need nothing of the runtime.
import { cannotHold, cannotTake, mustBe } from '../misfits.ts';
import { refuse, type Place } from '../places.ts';
import type { NumberArray } from '../types.ts';
import { isTypedArray } from './buffers.ts';

const MAX_LENGTH = 2 ** 31 - 1;

const isLength = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MAX_LENGTH;

/** The elements of an `ArrayLike<number>`. */
export function asDoubles(value: unknown, outer: Place): Float64Array {
  if (value instanceof Float64Array) return value;
  const items = value as ArrayLike<unknown>;
  if (typeof value !== 'object' || !value || !isLength(items.length))
    cannotTake(value, outer, 'an ArrayLike of numbers');
  if (ArrayBuffer.isView(value) && typeof items[0] === 'number') return new Float64Array(value as NumberArray);
  const doubles = new Float64Array(items.length);
  for (let key = 0; key < doubles.length; key++) {
    const item = items[key];
    doubles[key] = typeof item === 'number' ? item : cannotTake(item, { outer, key }, 'a number');
  }
  return doubles;
}

type BigArray = BigInt64Array | BigUint64Array;

export function fromBigInts(integers: BigArray, outer: Place): Float64Array {
  const doubles = new Float64Array(integers.length);
  for (let key = 0; key < doubles.length; key++) {
    const double = (doubles[key] = Number(integers[key]));
    if (Math.abs(double) >= 2 ** 53 && BigInt(double) !== integers[key])
      mustBe({ outer, key }, 'a number that a double holds exactly', `${integers[key]}`);
  }
  return doubles;
}

/** The first `length` numbers. */
export function toBigInts(type: string, numbers: ArrayLike<number>, length: number, place: Place): BigArray {
  const signed = type === 'BigInt64Array';
  const integers = new (signed ? BigInt64Array : BigUint64Array)(length);
  const least = signed ? -(2 ** 63) : 0;
  for (let i = 0; i < length; i++) {
    const number = numbers[i];
    const fits = Number.isInteger(number) && number >= least && number < least + 2 ** 64;
    integers[i] = fits ? BigInt(number) : cannotHold(type, number, place, i);
  }
  return integers;
}

/** Our own form, an `ndarray` of either library, or a tensor of ONNX Runtime. */
interface Tensor {
  readonly data?: unknown;
  readonly shape?: unknown;
  readonly dims?: unknown;
  readonly stride?: unknown;
  readonly strides?: unknown;
  readonly offset?: unknown;
}

const shapeOf = (value: Tensor): unknown => value.shape ?? value.dims;

const productOf = (lengths: number[]): number => lengths.reduce((product, length) => product * length, 1);

export const isTensor = (value: unknown, type: string, rank: number): boolean =>
  isTypedArray((value as Tensor | null | undefined)?.data, type) &&
  (shapeOf(value as Tensor) as number[] | undefined)?.length === rank;

/** The elements at `offset` and these steps from it, in row-major order. */
function unstrided(data: NumberArray, shape: number[], strides: number[], offset: number, size: number): NumberArray {
  const dense = (length: number, axis: number): boolean =>
    length === 1 || strides[axis] === productOf(shape.slice(axis + 1));
  if (!size || shape.every(dense)) return data.subarray(offset, offset + size);
  const copy = new (globalThis[data[Symbol.toStringTag]] as new (length: number) => NumberArray)(size);
  const index = shape.map(() => 0);
  for (let i = 0; i < size; i++) {
    copy[i] = data[offset];
    for (let axis = shape.length; axis--; index[axis] = 0) {
      offset += strides[axis];
      if (++index[axis] < shape[axis]) break;
      offset -= strides[axis] * shape[axis];
    }
  }
  return copy;
}

/** A tensor with its elements in row-major order, and no others. */
export function openTensor(
  value: unknown,
  type: string,
  rank: number,
  outer: Place,
): { data: NumberArray; shape: number[] } {
  if (typeof value !== 'object' || !value) return cannotTake(value, outer, 'a tensor');
  const { data, stride, strides = stride, offset = 0 } = value as Tensor;
  const shape = shapeOf(value);
  if (!isTypedArray(data, type)) return cannotTake(data, { outer, key: 'data' }, `of type ${type}`);
  if (!Array.isArray(shape)) return cannotTake(shape, { outer, key: 'shape' }, 'an Array');
  const lengths = [...(shape as number[])];
  if (shape.length !== rank || !lengths.every(isLength))
    mustBe({ outer, key: 'shape' }, `${rank} natural number(s)`, `[${lengths.map(String).join(', ')}]`);
  const size = productOf(lengths);
  if (strides === undefined && offset === 0) {
    if (data.length !== size)
      refuse(outer, `has ${data.length} elements, but its shape [${shape.join(', ')}] needs ${size}`);
    return { data, shape: lengths };
  }
  if (!isLength(offset) || !Array.isArray(strides) || !lengths.every((_, axis) => Number.isInteger(strides[axis])))
    return refuse(outer, 'must have an integer stride for each axis, and a natural number as any offset');
  const steps = strides.slice(0, rank) as number[];
  const reach = (end: typeof Math.min): number =>
    lengths.reduce((at, length, axis) => at + end(0, (length - 1) * steps[axis]), offset);
  if (size > MAX_LENGTH || (size && (reach(Math.min) < 0 || reach(Math.max) >= data.length)))
    refuse(outer, `has ${data.length} elements, which do not cover its shape [${shape.join(', ')}] and strides`);
  return { data: unstrided(data, lengths, steps, offset, size), shape: lengths };
}

interface Image {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
}

/** For an object whose fields have their types. */
export function checkImage({ data, width, height }: Image, place: Place): void {
  if (!isLength(width) || !isLength(height) || !data.length || data.length !== 4 * width * height)
    refuse(place, `has ${data.length} bytes, which is no image of ${width} by ${height} pixels`);
}

/** An `ImageData` in the colour space of any `model`, or the object itself where the host has no such class. */
export function toImage(image: Image, place: Place, model?: unknown): Image {
  checkImage(image, place);
  const { colorSpace } = (model ?? {}) as Partial<ImageData>;
  return typeof ImageData === 'function' ? new ImageData(image.data, image.width, image.height, { colorSpace }) : image;
}
