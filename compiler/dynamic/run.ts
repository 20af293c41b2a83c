// Running a whole program in this process.
import { enter } from '../../runtime/boundary/calls.ts';
import { list } from '../../runtime/core/arrays.ts';
import { catcher } from '../../runtime/core/errors.ts';
import { keepAll } from '../../runtime/core/storage.ts';
import { fromString } from '../../runtime/core/text.ts';
import type { Value } from '../../runtime/core/values.ts';
import { simd } from '../../runtime/simd/index.ts';
import { ANONYMOUS } from '../files.ts';
import type { CompileOptions } from '../options.ts';
import { cleanText } from '../syntax/source.ts';
import type { Main } from './link.ts';
import { load } from './load.ts';
import { firstScript } from './scripts.ts';

export interface RunOptions extends Pick<CompileOptions, 'filename' | 'params' | 'optimize' | 'simd'> {
  /** `•args`. Default: the process's own. */
  args?: readonly string[];
}

export function loadProgram(
  text: string,
  { filename, params, optimize, args }: RunOptions,
): { run: Main; pure: boolean } {
  const { pure, instantiate } = load({ file: filename ?? ANONYMOUS, text: cleanText(text) }, { optimize }, { params });
  return { pure, run: instantiate(firstScript(filename, args && list(args.map(fromString)), { optimize })) };
}

/** Runs BQN code that JavaScript starts, with no conversion of its values. */
export function runMain(main: Main, useSimd = true): Value {
  // An interrupt in the REPL runs no `finally`, and so leaves these as they were.
  catcher.make = undefined;
  keepAll();
  return enter({ simd: useSimd ? simd : undefined }, main);
}

export const runProgram = (text: string, options: RunOptions = {}): Value =>
  runMain(loadProgram(text, options).run, options.simd);
