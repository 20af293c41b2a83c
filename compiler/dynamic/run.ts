// Running a whole program in this process.
import { list } from '../../runtime/arrays/elements.ts';
import { fromString } from '../../runtime/arrays/text.ts';
import { enter } from '../../runtime/boundary/calls.ts';
import { keepAll } from '../../runtime/memory/lifetimes.ts';
import { catcher, withStack } from '../../runtime/values/errors.ts';
import type { Value } from '../../runtime/values/types.ts';
import { ANONYMOUS } from '../files.ts';
import type { CompileOptions } from '../options.ts';
import { cleanText } from '../syntax/source.ts';
import type { Main } from './link.ts';
import { addNests } from '../nests/guarded/index.ts';
import { load } from './load.ts';
import { firstScript } from './scripts.ts';

export interface RunOptions extends Pick<CompileOptions, 'filename' | 'params' | 'optimize' | 'simd'> {
  /** `•args`. Default: the process's own. */
  args?: readonly string[];
}

export function loadProgram(text: string, { filename, params, optimize, args }: RunOptions): Main {
  const { instantiate } = load(
    { file: filename ?? ANONYMOUS, text: cleanText(text) },
    { optimize, addNests },
    { params },
  );
  return instantiate(firstScript(filename, args && list(args.map(fromString)), { optimize }));
}

/** Runs BQN code that JavaScript starts, with no conversion of its values. */
export function runMain(main: Main, useSimd = true): Value {
  // An interrupt in the REPL runs no `finally`, and so leaves these as they were.
  catcher.make = undefined;
  keepAll();
  try {
    return enter({ simd: useSimd }, main);
  } catch (error) {
    throw withStack(error, runMain);
  }
}

export const runProgram = (text: string, options: RunOptions = {}): Value =>
  runMain(loadProgram(text, options), options.simd);
