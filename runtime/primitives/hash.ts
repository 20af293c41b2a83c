// Hashing values, so that those that match have one hash whatever their storage.
import { copies } from '../core/storage.ts';
import {
  codePointOf,
  isArray,
  Kind,
  type Arr,
  type Fn,
  type Namespace,
  type Numbers,
  type Value,
} from '../core/values.ts';
import { laneOf } from './move.ts';

const float = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ (() => new Int32Array(float.buffer))();

export function mix(state: number, key: number): number {
  const product = Math.imul((state + 0x2545f491) ^ key, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function floatKey(number: number): number {
  // The bits of a NaN depend on how it was computed.
  if (number !== number) return 0;
  float[0] = number;
  return mix(mix(0, halves[0]), halves[1]);
}

const numberKey = (number: number): number => ((number | 0) === number ? number | 0 : floatKey(number));

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let lastIdentity = 0;

function objectKey(x: Fn | Namespace): number {
  if (typeof x === 'function') {
    const parts = x.parts ?? x.train;
    if (parts) return parts.reduce<number>((state, part) => mix(state, keyOf(part)), parts.length);
    if (x.glyph) return ~codePointOf(x.glyph);
  }
  let key = identities.get(x);
  if (key === undefined) identities.set(x, (key = mix(0, ++lastIdentity)));
  return key;
}

function keyOf(x: Value): number {
  if (typeof x === 'number') return numberKey(x);
  if (typeof x === 'string') return codePointOf(x);
  if (!isArray(x)) return objectKey(x);
  const { shape, kind } = x;
  let state = shape.length;
  if (state === 1 && (kind === Kind.Plain || kind === Kind.PlainText)) {
    const { data } = x;
    state = mix(state, data.length);
    for (let i = 0; i < data.length; i++) state = mix(state, numberKey(data[i]));
    return state;
  }
  for (let axis = 0; axis < shape.length; axis++) state = mix(state, shape[axis]);
  return hashRun(x, 0, x.data.length, state);
}

const runLoops = /* @__PURE__ */ copies(4, (data: Numbers, from: number, to: number, state: number): number => {
  for (let i = from; i < to; i++) state = mix(state, numberKey(data[i]));
  return state;
});

/** Mixes the elements from ravel index `from` up to `to` into `state`. */
function hashRun(x: Arr, from: number, to: number, state: number): number {
  if (x.kind !== Kind.Boxed) return runLoops[laneOf(x.kind)](x.data, from, to, state);
  for (let i = from; i < to; i++) state = mix(state, keyOf(x.data[i]));
  return state;
}

/** Fills `codes` with a hash of each run of `size` elements. */
export function hashCells(x: Arr, size: number, codes: Int32Array): void {
  if (x.kind === Kind.Boxed && size === 1) for (let i = 0; i < codes.length; i++) codes[i] = mix(0, keyOf(x.data[i]));
  else for (let i = 0; i < codes.length; i++) codes[i] = hashRun(x, i * size, (i + 1) * size, 0);
}

/** A 32-bit signed integer, the same for values that match. */
export const hash = (x: Value): number => mix(0, keyOf(x));
