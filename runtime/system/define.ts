// Making system functions, and checking their arguments. `who` is the name that begins a message.
import { items, squeeze } from '../arrays/elements.ts';
import { copyOut } from '../arrays/storage.ts';
import { decode } from '../arrays/text.ts';
import { kept } from '../memory/lifetimes.ts';
import { describe, fail } from '../values/errors.ts';
import { unexpected } from '../values/messages.ts';
import { isArray, isFlat, isText, type Arr, type Dyad, type Fn, type Monad, type Value } from '../values/types.ts';

/** Gives a function or a modifier the name by which it is displayed. */
export function named(name: string, operation: Fn): Fn {
  operation.system = name;
  return operation;
}

export const needsLeft = (who: string): never => fail(`${who}: needs a left argument`);

export const takesNoLeft = (who: string): never => fail(`${who}: takes no left argument`);

// The arguments are kept, so that `run` may store them.
export const monadic = (name: string, run: Monad): Fn =>
  named(name, (x, w) => (w === undefined ? run(kept(x)) : takesNoLeft(name)));

export const dyadic = (name: string, run: Dyad): Fn =>
  named(name, (x, w) => (w === undefined ? needsLeft(name) : run(kept(w), kept(x))));

export const expected = (who: string, what: string, x: Value): never => fail(unexpected(who, what, describe(x)));

export const asList = (x: Value, who: string, what = 'a list'): Arr =>
  isArray(x) && x.shape.length === 1 ? x : expected(who, what, x);

export const asNumber = (x: Value, who: string): number => (typeof x === 'number' ? x : expected(who, 'a number', x));

export const asNatural = (x: Value, who: string): number =>
  typeof x === 'number' && x >= 0 && Number.isInteger(x) ? x : expected(who, 'a natural number', x);

export function asString(x: Value, who: string): string {
  const chars = squeeze(asList(x, who, 'a string'));
  if (isText(chars)) return decode(chars);
  if (!chars.size) return '';
  const stray = items(chars).find((element) => typeof element !== 'string') as Value;
  return fail(`${who}: expected a string, but got a list that holds ${describe(stray)}`);
}

/** Fails on a surrogate, which UTF-8 cannot hold, and Node would replace. */
export function wellFormed(text: string, who: string): string {
  const stray = /\p{Surrogate}/u.exec(text)?.[0];
  return stray ? fail(`${who}: the surrogate code point ${stray.charCodeAt(0)} cannot be written in UTF-8`) : text;
}

/** A list of characters up to 255, or of signed or unsigned bytes. */
export function asBytes(x: Value, who: string): Uint8Array {
  const bytes = squeeze(asList(x, who, 'a list of bytes'));
  const data = isFlat(bytes) ? copyOut(bytes) : undefined;
  const stray =
    data?.findIndex((byte) => !Number.isInteger(byte) || byte < -128 || byte > 255) ?? (bytes.size ? 0 : -1);
  if (stray < 0) return new Uint8Array(data ?? []);
  return fail(
    `${who}: expected bytes (all numbers or all characters, up to 255), but the element at ${stray} is not one`,
  );
}
