// What the scalar functions do with atoms that are not numbers.
import { matchesAtom } from '../arrays/equality.ts';
import { codePointOf, Kind, MAX_CODE_POINT, toChar, type Text, type Value } from '../values/types.ts';
import type { CharacterRule, OnNumbers } from './types.ts';

export const isCodePoint = (x: number): boolean => x >>> 0 === x && x <= MAX_CODE_POINT;

/** A number itself, or a character's code point. */
export const numberOf = (x: Value): number | undefined =>
  typeof x === 'number' ? x : typeof x === 'string' ? codePointOf(x) : undefined;

export const textOf = (x: Value): Text => (typeof x === 'string' ? Kind.Text : 0);

/** A character and a number give a character. */
export const addCharacters: CharacterRule = (w, x) => (w & x ? undefined : w || x);

/** A character less a number is a character, and less a character is a number. */
export const subtractCharacters: CharacterRule = (w, x) => (x > w ? undefined : ((w - x) as Text));

/** Two characters give a number. */
export const compareCharacters: CharacterRule = (w, x) => (w === x ? 0 : undefined);

/** `w¬x` is `1+w-x`, so that on a character and a number it fails wherever `w-x` does. */
export function spanCharacter(w: Value, x: Value): Value | undefined {
  const less = typeof w === 'string' && typeof x === 'number' ? codePointOf(w) - x : -1;
  return isCodePoint(less) && isCodePoint(less + 1) ? toChar(less + 1) : undefined;
}

const isData = (x: Value): boolean => typeof x === 'number' || typeof x === 'string';

/** Every character is above every number. Nothing else has an order. */
export const orderByType = (w: Value, x: Value, f: OnNumbers): number | undefined =>
  isData(w) && isData(x) ? f(+(typeof w === 'string'), +(typeof x === 'string')) : undefined;

export const compareByMatch = (w: Value, x: Value, f: OnNumbers): number => f(+matchesAtom(w, x), 1);
