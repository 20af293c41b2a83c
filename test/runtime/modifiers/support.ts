// Tables of examples, and random arrays in every storage for holding a fast path to the general one.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sizeOf } from '../../../runtime/arrays/shapes.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { call } from '../../../runtime/values/functions.ts';
import { Tuning } from '../../../runtime/values/tuning.ts';
import { Kind, type Flat, type FlatKind, type Fn, type Value } from '../../../runtime/values/types.ts';
import { expectError, expectSame, plain, run } from '../../support/bqn.ts';
import { inStorage, within } from '../../support/storage.ts';

const rowsOf = (table: string): string[][] =>
  table
    .trim()
    .split('\n')
    .map((line) => line.split(' → ').map((part) => part.trim().replaceAll('ˋ', '`')));

/** A test for each line `source → expected`. The look-alike `ˋ` stands for Scan, which would end a template. */
export function examples(table: string): void {
  for (const [source, expected] of rowsOf(table)) test(source, () => expectSame(source, expected));
}

/** A test for each line `source → part of the error message`. */
export function failures(table: string): void {
  for (const [source, message] of rowsOf(table)) test(`${source} fails`, () => expectError(source, message));
}

const functions = new Map<string, Fn>();

/** The value of a function's source. */
export function fn(source: string): Fn {
  if (!functions.has(source)) functions.set(source, run(`⊑⟨${source}⟩`, { optimize: false }) as Fn);
  return functions.get(source) as Fn;
}

/** `f` with nothing by which a modifier could recognise it. */
export const opaque =
  (f: Value): Fn =>
  (x, w) =>
    call(f, x, w);

const NUMBERS: [FlatKind, number[]][] = [
  [Kind.Bit, [0, 1]],
  [Kind.Bit, [...new Array(60).fill(1), 0]],
  [Kind.Bit, [...new Array(60).fill(0), 1]],
  [Kind.I8, [0, 1, -1, 7, -128, 127]],
  [Kind.I16, [0, 1, 2, 7, 128, 255]],
  [Kind.I16, [0, 1, -1, 300, -32768, 32767]],
  [Kind.I32, [0, 1, -1, 3, -700, 90000]],
  [Kind.I32, [0, 1, -1, 2 ** 31 - 1, -(2 ** 31), 2 ** 30]],
  [Kind.F64, [0, -0, 0.1, -0.7, 1.3, 1e17, -3]],
  [Kind.F64, [...new Array(40).fill([0.1, -2, 5.5]).flat(), NaN, Infinity, -Infinity]],
  [Kind.Plain, [0, 1, 2, -3]],
  [Kind.Plain, [0.1, 1, -2.5]],
];
const TEXT: [FlatKind, number[]][] = [
  [Kind.I8Text, [32, 97, 98]],
  [Kind.I16Text, [32, 97, 955]],
  [Kind.I32Text, [97, 120169]],
  [Kind.PlainText, [97, 98, 955]],
];

function filled(shape: number[], [kind, choices]: [FlatKind, number[]], seed: number): Flat {
  const data = Array.from({ length: sizeOf(shape) }, () => {
    seed = (seed * 48271) % 2147483647;
    return choices[(seed >> 7) % choices.length];
  });
  const text = kind >= Kind.Text;
  const storage = kind & Kind.Storage;
  const tooLong = storage === Kind.Plain && data.length > Tuning.Short;
  return inStorage(tooLong ? (text ? Kind.I32 : Kind.F64) : storage, shape, data, text, seed % 3) as Flat;
}

/** Arrays of this shape, of numbers or now and then of characters. */
export const arrays = (shape: number[], withText = false): fc.Arbitrary<Flat> =>
  fc
    .tuple(fc.constantFrom(...NUMBERS, ...(withText ? TEXT : [])), fc.integer({ min: 1, max: 1e9 }))
    .map(([elements, seed]) => filled(shape, elements, seed));

/** Shapes with these greatest lengths, one list of them or another. */
export const shapes = (...limits: number[][]): fc.Arbitrary<number[]> =>
  fc.oneof(...limits.map((lengths) => fc.tuple(...lengths.map((max) => fc.noBias(fc.integer({ min: 1, max }))))));

function outcome(compute: () => Value): string {
  try {
    return JSON.stringify(plain(compute(), true), (_, x) => (typeof x === 'number' && !isFinite(x) ? `${x}!` : x));
  } catch (error) {
    if (error instanceof BQNError) return 'error';
    throw error;
  }
}

/** With SIMD and without, `fast` gives the value and the fills that `general` does, or fails as it does. */
export function expectAgreement(fast: () => Value, general: () => Value): void {
  const want = outcome(() => within(false, general));
  for (const simd of [false, true]) expect(outcome(() => within(simd, fast))).toBe(want);
}

/** Checks a property on a fixed sample. PROPERTY_RUNS multiplies its size. */
export function check<T>(runs: number, inputs: fc.Arbitrary<T>, property: (input: T) => void): void {
  const numRuns = runs * Number(process.env.PROPERTY_RUNS ?? 1);
  fc.assert(fc.property(fc.noBias(inputs), property), { seed: 7, numRuns, endOnFailure: true });
}
