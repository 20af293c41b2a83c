// Running BQN in tests, in each of the modes that must agree.
import { expect } from 'vitest';
import { runProgram, type RunOptions } from '../../compiler/dynamic/run.ts';
import { item } from '../../runtime/arrays/elements.ts';
import { fillOf } from '../../runtime/arrays/fills.ts';
import { format } from '../../runtime/display/index.ts';
import { BQNError } from '../../runtime/values/errors.ts';
import { isArray, type Value } from '../../runtime/values/types.ts';

export const MODES = [{}, { simd: false }, { optimize: false }] as const;

export const run = (source: string, options: RunOptions = {}): Value => runProgram(source, options);

/** A value as plain data, whatever its storage. */
export function plain(x: Value | undefined, withFills = false): unknown {
  if (!isArray(x)) return typeof x === 'number' ? x + 0 : typeof x === 'string' || x === undefined ? x : [format(x)];
  const fill = withFills ? { fill: plain(fillOf(x)) } : {};
  const length = x.shape.reduce((a, b) => a * b, 1) || 0;
  return { shape: [...x.shape], items: Array.from({ length }, (_, i) => plain(item(x, i), withFills)), ...fill };
}

/** In every mode, `source` gives the value of `expected`. NaN equals NaN, and fills are not compared. */
export function expectSame(source: string, expected: string): void {
  const want = plain(run(expected, { optimize: false }));
  for (const mode of MODES) expect(plain(run(source, mode)), `${source} with ${JSON.stringify(mode)}`).toEqual(want);
}

/** The BQNError that `source` ends with. */
export function errorOf(source: string, options: RunOptions = {}): BQNError {
  try {
    run(source, options);
  } catch (error) {
    if (error instanceof BQNError) return error;
    throw error;
  }
  throw new Error(`${source.slice(0, 200)} did not fail with ${JSON.stringify(options)}`);
}

/** In every mode, `source` fails with a BQNError whose message has this text or pattern. */
export function expectError(source: string, pattern: RegExp | string = /./): void {
  for (const mode of MODES) expect(errorOf(source, mode).message, source).toMatch(pattern);
}
