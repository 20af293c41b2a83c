// Random numbers, from xoshiro128++ (Blackman and Vigna). A seed gives the same numbers on every host.
import { asArray, items } from '../arrays/elements.ts';
import { checkSize, MAX_BOXED, newFlat } from '../arrays/make.ts';
import { integerKind, setNumber } from '../arrays/numbers.ts';
import { asLength, listShape, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { fromNumbers } from '../arrays/storage.ts';
import { fail } from '../values/errors.ts';
import { namespaceOf } from '../values/namespaces.ts';
import { Kind, type Namespace, type NumberKind, type Value } from '../values/types.ts';
import { asNatural, asNumber, expected, monadic, named } from './define.ts';

type State = Int32Array;

const WORD = 2 ** 32;

const rotate = (word: number, by: number): number => (word << by) | (word >>> (32 - by));

/** The finaliser of MurmurHash3: a permutation of 32-bit words in which each bit affects all. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** 32 random bits, as a signed integer. */
function next(state: State): number {
  const a = state[0];
  const b = state[1];
  const c = state[2] ^ a;
  const d = state[3] ^ b;
  state[0] = a ^ d;
  state[1] = b ^ c;
  state[2] = c ^ (b << 9);
  state[3] = rotate(d, 11);
  return (rotate((a + (d ^ b)) | 0, 7) + a) | 0;
}

const fraction = (state: State): number => ((next(state) >>> 5) * 2 ** 26 + (next(state) >>> 6)) / 2 ** 53;

/** A uniform choice from `↕limit`. Draws that would bias it are rejected. */
function below(state: State, limit: number): number {
  if (limit > 2 ** 21) return belowLarge(state, limit);
  // Lemire's method: the product is exact in a double, and its high word is the result.
  for (;;) {
    const word = next(state);
    const low = Math.imul(word, limit) >>> 0;
    if (low >= limit || low >= WORD % limit) return (((word >>> 0) * limit) / WORD) | 0;
  }
}

function belowLarge(state: State, limit: number): number {
  const high = Math.floor((limit - 1) / WORD);
  for (;;) {
    let draw: number;
    if (!high) draw = next(state) >>> Math.clz32(limit - 1);
    else if (limit <= 2 ** 53) draw = (next(state) >>> Math.clz32(high)) * WORD + (next(state) >>> 0);
    else draw = Math.floor(fraction(state) * limit);
    if (draw < limit) return draw;
  }
}

const kindFor = (limit: number): NumberKind => (limit ? integerKind(0, limit - 1) : Kind.F64);

function range(state: State, x: Value, w: Value | undefined, who: string): Value {
  const limit = asNatural(x, who);
  if (w === undefined) return limit ? below(state, limit) : fraction(state);
  if (shapeOf(w).length > 1) expected(who, 'a shape on the left', w);
  const shape = items(asArray(w)).map((length) => asNatural(length, who));
  const result = newFlat(kindFor(limit), sizeOf(shape), shape.map(asLength));
  for (let i = 0; i < result.size; i++) setNumber(result, i, limit ? below(state, limit) : fraction(state));
  return result;
}

/** The first `count` places of a Knuth shuffle of `↕limit`. */
function deal(state: State, count: number, limit: number): Int32Array | Float64Array {
  if (count * 16 < limit) {
    // Few places change, so only those are kept.
    checkSize(2 * count, MAX_BOXED);
    const data = new Float64Array(count);
    const moved = new Map<number, number>();
    for (let i = 0; i < count; i++) {
      const j = i + below(state, limit - i);
      data[i] = moved.get(j) ?? j;
      moved.set(j, moved.get(i) ?? i);
    }
    return data;
  }
  checkSize(limit);
  const deck = new Int32Array(limit);
  for (let i = 0; i < limit; i++) deck[i] = i;
  for (let i = 0; i < count; i++) {
    const j = i + below(state, limit - i);
    const card = deck[j];
    deck[j] = deck[i];
    deck[i] = card;
  }
  return count < limit ? deck.slice(0, count) : deck;
}

function sample(state: State, x: Value, w: Value, who: string, sorted: boolean): Value {
  const limit = asNatural(x, who);
  const count = asNatural(w, who);
  if (count > limit) fail(`${who}: cannot choose ${count} different numbers from ${limit}`);
  const data = deal(state, count, limit);
  return fromNumbers(listShape(count), sorted ? data.sort() : data);
}

function anySubset(state: State, limit: number): Value {
  checkSize(limit, MAX_BOXED);
  const chosen: number[] = [];
  for (let i = 0; i < limit; i++) if (next(state) < 0) chosen.push(i);
  return fromNumbers(listShape(chosen.length), chosen);
}

function generator(seed: number): Namespace {
  const bits = new DataView(new ArrayBuffer(8));
  // Every NaN is one seed, and so are both zeros.
  bits.setFloat64(0, Number.isNaN(seed) ? Number.MAX_VALUE : seed + 0);
  const state = Int32Array.of(1, 2, 3, 4).map((i) =>
    scramble(bits.getInt32(0) + scramble(bits.getInt32(4) + Math.imul(i, 0x9e3779b9))),
  );
  return namespaceOf({
    Range: named('(rand).Range', (x, w) => range(state, x, w, '•rand.Range')),
    Deal: named('(rand).Deal', (x, w) => sample(state, x, w ?? x, '•rand.Deal', false)),
    Subset: named('(rand).Subset', (x, w) =>
      w === undefined ? anySubset(state, asNatural(x, '•rand.Subset')) : sample(state, x, w, '•rand.Subset', true),
    ),
  });
}

export const systemMakeRand = /* @__PURE__ */ monadic('•MakeRand', (x) => generator(asNumber(x, '•MakeRand')));

export const systemRand = /* @__PURE__ */ generator(/* @__PURE__ */ Math.random());
