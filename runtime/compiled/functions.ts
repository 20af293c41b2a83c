// Giving a compiled JavaScript function the properties of the BQN value that it is.
import { locate, type Source } from '../values/errors.ts';
import type { Fn, Value } from '../values/types.ts';

/** `run`, made equal to the derived function or train that it computes. */
export function standIn(run: Fn, plain: Fn): Fn {
  if (plain.parts) run.parts = plain.parts;
  else if (plain.train) run.train = plain.train;
  else Object.assign(run, plain);
  return run;
}

/** A function equal to `plain`, whose errors are at this position. */
export const located = (plain: Fn, source: Source, at: string): Fn =>
  standIn((x, w) => {
    try {
      return plain(x, w);
    } catch (error) {
      throw locate(error, source, at);
    }
  }, plain);

export function derivedFrom(run: Fn, ...parts: Value[]): Fn {
  run.parts = parts;
  return run;
}

export function withProperty<Key extends 'source' | 'undo' | 'swapUndo'>(f: Fn, key: Key, value: Fn[Key]): Fn {
  f[key] = value;
  return f;
}
