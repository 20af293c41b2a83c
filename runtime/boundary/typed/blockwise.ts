// Calls of arithmetic from typed arrays to a typed array. The data goes a block at a time: the copy into the kernel's
// memory converts it, and so does the copy out. No array as long as the arguments is made but the result.
import { mark, sweep } from '../../memory/lifetimes.ts';
import { Tuning } from '../../values/tuning.ts';
import type { Flat } from '../../values/types.ts';
import { enter } from '../calls.ts';
import type { NumberArray } from '../types.ts';
import { checkedCall, placesOf, type Caller } from './calls.ts';
import type { Converter } from './converter.ts';
import { store, type TypedArrayConverter } from './typed-arrays.ts';

/** For code in which each element of the result depends only on atoms, and on the arrays' elements at its index. */
export const blockwiseCall: Caller = (run, signature, place, linkage) => {
  const whole = checkedCall(run, signature, place, linkage);
  const types = signature[0].map(([, type]) => type as Partial<TypedArrayConverter> & Converter);
  const [places, resultPlace] = placesOf(signature, place);
  const first = types.findIndex(({ fits }) => fits);

  function call(args: unknown[], length: number): NumberArray {
    const result = (signature[1] as TypedArrayConverter).make(length);
    for (let start = 0; start < length; start += Tuning.Stage) {
      const since = mark();
      const values = types.map(({ fits, take }, i) =>
        take(fits ? (args[i] as NumberArray).subarray(start, start + Tuning.Stage) : args[i], places[i]),
      );
      store(run(...values) as Flat, result, start, resultPlace);
      sweep(since);
    }
    return result;
  }

  return (...args) => {
    const length = (args[first] as NumberArray | undefined)?.length ?? 0;
    // Arguments that do not fit, or do not agree, fail in the other call.
    const agree = ({ fits }: Partial<TypedArrayConverter>, i: number): boolean =>
      !fits || (fits(args[i]) && (args[i] as NumberArray).length === length);
    return length > Tuning.Stage && types.every(agree) ? enter(linkage, () => call(args, length)) : whole(...args);
  };
};
