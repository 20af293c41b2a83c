// A formula on many lists that are held as one array, as one call on all their elements.
import { relisted, reshaped } from '../arrays/make.ts';
import { asTyped } from '../arrays/storage.ts';
import type { Flat, Lists, Value } from '../values/types.ts';
import { runFlat } from './flat.ts';
import type { Formula, Input } from './types.ts';

/** The result with no fill, if each argument fits the lists in `frame` simply. */
export function onLists(formula: Formula, args: readonly Value[], frame: Lists): Lists | undefined {
  const inputs = args.map((x) => frame.data.methods.aligned(x, frame));
  const result = inputs.includes(undefined) ? undefined : (runFlat(formula, inputs as Input[]) as Flat | undefined);
  return result && relisted(frame, asTyped(reshaped(result, frame.data.ravel.shape)));
}
