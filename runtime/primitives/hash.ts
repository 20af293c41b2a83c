// Hashing values, so that those that match have one hash whatever their storage.
import { item } from '../arrays/elements.ts';
import { numberAt } from '../arrays/numbers.ts';
import { wordOf } from '../kernels/words.ts';
import { codePointOf, isArray, isPlain, isTyped, type Fn, type Namespace, type Value } from '../values/types.ts';

export function mix(state: number, key: number): number {
  const product = Math.imul((state + 0x2545f491) ^ key, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function floatKey(number: number): number {
  // The bits of a NaN depend on how it was computed.
  if (number !== number) return 0;
  return mix(mix(0, wordOf(number, 0)), wordOf(number, 1));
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
  const { shape } = x;
  let state = shape.length;
  for (let axis = 0; axis < shape.length; axis++) state = mix(state, shape[axis]);
  if (isPlain(x)) for (let i = 0; i < x.size; i++) state = mix(state, numberKey(x.data[i]));
  else if (isTyped(x)) for (let i = 0; i < x.size; i++) state = mix(state, numberKey(numberAt(x, i)));
  else for (let i = 0; i < x.size; i++) state = mix(state, keyOf(item(x, i)));
  return state;
}

/** A 32-bit signed integer, the same for values that match. */
export const hash = (x: Value): number => mix(0, keyOf(x));
