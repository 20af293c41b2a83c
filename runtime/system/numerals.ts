// The digits of integers, with no string between. Programs take many integers apart this way.
import { listsByLengths } from '../arrays/lists.ts';
import { newNumbers, newTyped, plain } from '../arrays/make.ts';
import { listShape } from '../arrays/shapes.ts';
import { extentOf, stored } from '../arrays/storage.ts';
import { fromString } from '../arrays/text.ts';
import { countDigits, writeDigits } from '../kernels/index.generated.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, Kind, type Arr, type Flat, type Typed, type Value } from '../values/types.ts';

const HIGH_MINUS = 0xaf;

/** Larger numbers are written with an exponent. */
const LIMIT = 1e15;

/** How many characters a number is written in, if it is an integer with no exponent; otherwise 0. */
function lengthOf(x: number): number {
  if (!(Math.abs(x) < LIMIT && Math.floor(x) === x)) return 0;
  let length = x < 0 ? 2 : 1;
  for (let power = 10; power <= Math.abs(x); power *= 10) length++;
  return length;
}

/** `show(x)` as characters. */
export function shown(x: Value, show: (x: Value) => string): Flat {
  const length = typeof x === 'number' ? lengthOf(x) : 0;
  if (!length || length > Tuning.Short) return fromString(show(x));
  const digits = newNumbers(length);
  digits[0] = HIGH_MINUS;
  for (let i = length, rest = Math.abs(x as number); i-- > +((x as number) < 0);) {
    const tens = Math.floor(rest / 10);
    digits[i] = 48 + ((rest - 10 * tens) | 0);
    rest = tens;
  }
  return plain(Kind.PlainText, listShape(length), digits);
}

/** `•Repr¨x` and `•Fmt¨x` as one array, if they are natural numbers; otherwise undefined. */
export function numeralEach(x: Value): Arr | undefined {
  if (!isArray(x) || x.kind >= Kind.Plain || x.size > Tuning.RepeatedLists) return undefined;
  const { min, max } = extentOf(x as Typed);
  const numbers = stored(x as Typed, Kind.F64);
  const lengths = newTyped(Kind.I32, x.size, x.shape, 1);
  if (!(min >= 0 && max < LIMIT) || !countDigits(numbers, x.size, lengths)) return undefined;
  return listsByLengths(x.shape, lengths, Kind.I8Text, (ravel, starts) => writeDigits(ravel, starts, x.size, numbers));
}
