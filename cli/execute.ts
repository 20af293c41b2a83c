// Compiles and runs a program on the present thread.
import { runProgram } from '../compiler/dynamic/run.ts';
import { normalize } from '../runtime/core/errors.ts';
import { format } from '../runtime/display/index.ts';
import { print } from '../runtime/system/output.ts';
import type { Input } from './input.ts';

export interface Job extends Input {
  readonly args: string[];
  /** Whether to print the program's value. */
  readonly print: boolean;
  readonly optimize?: boolean;
  readonly simd?: boolean;
}

export function execute({ source, print: shown, ...options }: Job): number {
  try {
    const value = runProgram(source, options);
    if (shown) print(`${format(value)}\n`);
    return 0;
  } catch (error) {
    throw normalize(error);
  }
}
