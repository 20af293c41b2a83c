// Catch, and the error that its handler may ask for.
import { BUILD } from '../values/build.generated.ts';
import { BQNError, catcher, DETAILS, foreignErrors, normalize, type Details } from '../values/errors.ts';
import { call } from '../values/functions.ts';
import type { Value } from '../values/types.ts';

let handling: object | undefined;

/** The error whose handler is running, if any: a `BQNError`, or what a JavaScript function threw. */
export const caughtError = (): object | undefined => handling;

function bareError(message: string, value?: Value): BQNError {
  const error = Object.create(BQNError.prototype) as BQNError & { [DETAILS]: Details };
  error.name = 'BQNError';
  error.message = message;
  error[DETAILS] = { trace: [], [BUILD]: value };
  return error;
}

/** `F⎊G`. `•Exit`, and faults of the runtime itself, pass through. */
export function tryCatch(f: Value, g: Value, x: Value, w?: Value): Value {
  const outer = handling;
  const { make } = catcher;
  let error: unknown;
  catcher.make = bareError;
  try {
    return call(f, x, w);
  } catch (thrown) {
    error = normalize(thrown);
  } finally {
    catcher.make = make;
  }
  if (!(error instanceof BQNError || foreignErrors.has(error as object))) throw error;
  handling = error as object;
  try {
    return call(g, x, w);
  } finally {
    handling = outer;
  }
}
