// •internal: the fields of CBQN's that programs use to look at storage and to choose it. None changes a value.
import { asArray, asBoxed, squeeze } from '../arrays/elements.ts';
import { integerKind } from '../arrays/numbers.ts';
import { extentOf, narrowed, storageFor, stored } from '../arrays/storage.ts';
import { fromString } from '../arrays/text.ts';
import { fail } from '../values/errors.ts';
import { namespaceOf } from '../values/namespaces.ts';
import {
  isArray,
  isFlat,
  isText,
  isTyped,
  Kind,
  type Arr,
  type Flat,
  type NumberKind,
  type Value,
} from '../values/types.ts';
import { asString, dyadic, expected, monadic } from './define.ts';
import { findModule } from './host.ts';

function tightest(array: Arr): Arr {
  const x = squeeze(array);
  return isTyped(x) ? narrowed(x) : x;
}

export const internalSqueeze = /* @__PURE__ */ monadic('•internal.Squeeze', (x) => (isArray(x) ? tightest(x) : x));

/** By `Kind`. */
const STORAGES = ['bit', 'i8', 'i16', 'i32', 'f64', 'plain'];

function typeName(x: Value): string {
  if (!isArray(x)) {
    if (typeof x === 'function') return x.operands ? `${x.operands}-modifier` : 'function';
    return typeof x === 'number' ? 'number' : typeof x === 'string' ? 'character' : 'namespace';
  }
  if (!isFlat(x)) return x.kind === Kind.Lists ? 'lists' : 'boxed';
  return STORAGES[x.kind & Kind.Storage] + (isText(x) ? ' text' : '');
}

export const internalType = /* @__PURE__ */ monadic('•internal.Type', (x) => fromString(typeName(x)));

/** CBQN's element types, in the order of its numbers for them. The first five are also in the order of `Kind`. */
const ELEMENTS = ['b', 'i8', 'i16', 'i32', 'f64', 'c8', 'c16', 'c32', 'h'];
const C8 = 5;
const C16 = 6;
const C32 = 7;
const ANY = 8;

const greatest = (x: Flat): number => (x.size ? extentOf(x).max : 0);

/** The first element type that holds `x`. */
function leastType(x: Arr): number {
  if (!isFlat(x)) return ANY;
  if (!isText(x)) return storageFor(tightest(x) as Flat);
  return greatest(x) < 1 << 8 ? C8 : greatest(x) < 1 << 16 ? C16 : C32;
}

/** Plain storage has no width, and text is signed here, so these go by their elements unless they have room to spare. */
function elementType(x: Arr): number {
  if (!isTyped(x)) return leastType(x);
  if (!isText(x)) return x.kind;
  const storage = x.kind & Kind.Storage;
  return storage > integerKind(0, greatest(x)) ? C8 + storage - Kind.I8 : leastType(x);
}

export const internalElType = /* @__PURE__ */ monadic('•internal.ElType', (x) => elementType(asArray(x)));

export const internalVariation = /* @__PURE__ */ dyadic('•internal.Variation', (w, array) => {
  const who = '•internal.Variation';
  const name = asString(w, who);
  const [, element] = /^[AS](\w+?)(Inc)?$/.exec(name) ?? [];
  const type = element === 'f' ? ANY : ELEMENTS.indexOf(element);
  if (type < 0) fail(`${who}: "${name}" is not A or S followed by f or one of ${ELEMENTS.join(' ')}`);
  if (!isArray(array)) return expected(who, 'an array', array);
  if (!array.size) return array;
  if (type === ANY) return asBoxed(array);
  const x = tightest(array);
  if (!isFlat(x) || isText(x) !== type >= C8 || leastType(x) > type)
    return fail(`${who}: the elements do not fit in "${name}"`);
  const storage: NumberKind = isText(x) ? Math.max(storageFor(x), type - C8 + Kind.I8) : type;
  return stored(x, storage);
});

export const internalKeep = /* @__PURE__ */ monadic('•internal.Keep', (x) => x);

let collect: (() => void) | undefined;

/** The engine's collector. V8 gives it only to a context that is made while a flag is set. */
function findCollector(): (() => void) | undefined {
  const [v8, vm] = [findModule('v8'), findModule('vm')];
  if (!v8 || !vm) return undefined;
  try {
    v8.setFlagsFromString('--expose-gc');
    const found = vm.runInNewContext('globalThis.gc') as (() => void) | undefined;
    v8.setFlagsFromString('--no-expose-gc');
    return found;
  } catch {
    // A host that imitates Node's modules may have no such flags.
    return undefined;
  }
}

/** It gives whether the host let it collect. */
export const internalGC = /* @__PURE__ */ monadic('•internal.GC', () => {
  collect ??= globalThis.gc ?? findCollector();
  collect?.();
  return collect ? 1 : 0;
});

export const systemInternal = /* @__PURE__ */ namespaceOf({
  Type: internalType,
  ElType: internalElType,
  Squeeze: internalSqueeze,
  Variation: internalVariation,
  Keep: internalKeep,
  GC: internalGC,
});
