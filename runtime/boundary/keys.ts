// The keys by which copies of the runtime, from this release or another, recognise each other's objects.
import { heap } from '../memory/heap.ts';
import type { Value } from '../values/types.ts';

/** Tells a `BQNArray` from a `BQNChar` from anything else. It is the same in every release. */
export const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('bqn2js.brand');

/**
 * The method that gives the value behind an array, a function or a namespace that was given to JavaScript. A reactive
 * Proxy would wrap the value if it were a property. Only copies of the runtime that share a heap have the same key.
 */
export const VALUE: unique symbol = /* @__PURE__ */ (() => heap.key as never)();

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export const brandOf = (value: unknown): unknown => (value as { [BRAND]?: unknown } | undefined)?.[BRAND];

export interface Holder {
  [VALUE]?(): Value;
}

/** `face`, as JavaScript's view of what `read` gives. */
export const holding = <Face extends object>(face: Face, read: () => Value): Face =>
  Object.defineProperty(face, VALUE, { value: read, configurable: true });

/** Whether an object is plain. Each realm has an `Object.prototype` of its own. */
export function isRecord(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || !Object.getPrototypeOf(prototype ?? value);
}
