// Making system functions, and checking their arguments. `who` is the name that begins a message.
import { squeeze } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { decode } from '../core/text.ts';
import { isArray, isText, Kind, type Arr, type Dyad, type Fn, type Monad, type Value } from '../core/values.ts';

/** Gives a function or a modifier the name by which it is displayed. */
export function named(name: string, operation: Fn): Fn {
  operation.system = name;
  return operation;
}

export const needsLeft = (who: string): never => fail(`${who}: needs a left argument`);

export const takesNoLeft = (who: string): never => fail(`${who}: takes no left argument`);

export const monadic = (name: string, run: Monad): Fn =>
  named(name, (x, w) => (w === undefined ? run(x) : takesNoLeft(name)));

export const dyadic = (name: string, run: Dyad): Fn =>
  named(name, (x, w) => (w === undefined ? needsLeft(name) : run(w, x)));

export const expected = (who: string, what: string, x: Value): never =>
  fail(`${who}: expected ${what}, but got ${describe(x)}`);

export const asList = (x: Value, who: string, what = 'a list'): Arr =>
  isArray(x) && x.shape.length === 1 ? x : expected(who, what, x);

export const asNumber = (x: Value, who: string): number => (typeof x === 'number' ? x : expected(who, 'a number', x));

export const asNatural = (x: Value, who: string): number =>
  typeof x === 'number' && x >= 0 && Number.isInteger(x) ? x : expected(who, 'a natural number', x);

export function asString(x: Value, who: string): string {
  const chars = squeeze(asList(x, who, 'a string'));
  if (isText(chars)) return decode(chars.data);
  if (!chars.data.length) return '';
  const stray = (chars.data as Value[]).find((element) => typeof element !== 'string') as Value;
  return fail(`${who}: expected a string, but got a list that holds ${describe(stray)}`);
}

/** A list of characters up to 255, or of signed or unsigned bytes. The result must not be written. */
export function asBytes(x: Value, who: string): Uint8Array {
  const { kind, data } = squeeze(asList(x, who, 'a list of bytes'));
  if (data instanceof Uint8Array) return data;
  const stray = (data as Value[]).findIndex(
    (byte) => kind === Kind.Boxed || !Number.isInteger(byte) || (byte as number) < -128 || (byte as number) > 255,
  );
  if (stray < 0) return Uint8Array.from(data as number[]);
  return fail(
    `${who}: expected bytes (all numbers or all characters, up to 255), but the element at ${stray} is not one`,
  );
}
