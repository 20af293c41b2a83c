// Running JavaScript on behalf of a BQN program.
import { catcher, foreignErrors } from '../values/errors.ts';

/** What `run` throws passes through BQN unchanged, and `⎊` can catch it. */
export function foreign<T, A = never, B = never>(run: (a: A, b: B) => T, a?: A, b?: B): T {
  // The JavaScript may call BQN in turn and catch its errors, which then need their places.
  const { make } = catcher;
  catcher.make = undefined;
  try {
    return run(a as A, b as B);
  } catch (error) {
    if (Object(error) === error) foreignErrors.add(error as object);
    throw error;
  } finally {
    catcher.make = make;
  }
}
