// The keys by which copies of the runtime, from this release or another, recognise each other's objects.

/** Tells a `BQNArray` from a `BQNChar` from anything else. It is the same in every release. */
export const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('bqn2js.brand');

/**
 * Holds the value behind an array, a function or a namespace that was given to JavaScript. The number is the version
 * of the layout in core/values.ts and must change with it: another version's objects are read by their public face.
 */
export const VALUE: unique symbol = /* @__PURE__ */ Symbol.for('bqn2js.value.1');

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export const brandOf = (value: unknown): unknown => (value as { [BRAND]?: unknown } | undefined)?.[BRAND];
