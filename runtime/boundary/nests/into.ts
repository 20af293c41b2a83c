// `F.into(out, …arguments)`, for an export whose result is a typed array.
import { cannotTake } from '../misfits.ts';
import type { NumberArray } from '../types.ts';
import { isTypedArray, scratch, views, type Constructor } from './buffers.ts';

/** Gives an array of exactly this length, with anything in it, which its next call may give again. */
export type Spare = (length: number) => NumberArray;

type Returning = (...args: unknown[]) => NumberArray;

/** `into` for a function whose result may be spare. That is whole before `out` is touched, so `out` may overlap an argument. */
export const intoFor =
  (name: string, type: string, f: Returning) =>
  (out: unknown, ...args: unknown[]): NumberArray => {
    if (!isTypedArray(out, type))
      return cannotTake(out, { key: `${name}.into: the first argument` }, `of type ${type}`);
    const result = f(...args);
    if (result.length !== out.length)
      throw new RangeError(
        `${name}.into: the result has length ${result.length}, but the first argument has length ${out.length}`,
      );
    out.set(result);
    return out;
  };

/** The nest that `make` gives, with its `into`. That has a second copy of the nest, which fills spare arrays. */
export function withInto(name: string, Type: Constructor, make: (spare?: Spare) => Returning): Returning {
  let copy: Returning | undefined;
  const reusing = (): Returning => {
    const [space, view] = [scratch(Type), views()];
    return make((length) => view(space(length), 0, length, 0));
  };
  return Object.assign(make(), { into: intoFor(name, Type.name, (...args) => (copy ??= reusing())(...args)) });
}

/** The first `length` elements, in an array of their own. */
export function startOf(whole: NumberArray, length: number, spare?: Spare): NumberArray {
  if (!spare) return whole.slice(0, length);
  const part = spare(length);
  for (let i = 0; i < length; i++) part[i] = whole[i];
  return part;
}
