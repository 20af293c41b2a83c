// Compiling a program to a function of this process, with no module between.
import { keepAll } from '../../runtime/memory/lifetimes.ts';
import type { Value } from '../../runtime/values/types.ts';
import { guarded } from '../diagnostics.ts';
import { parseFile } from '../files.ts';
import { lower, type Dialect, type Lowered, type ParsedFile } from '../lower/index.ts';
import type { Program } from '../ir/nodes.ts';
import { optimize } from '../optimize/index.ts';
import type { Surroundings } from '../syntax/scopes.ts';
import type { SourceFile } from '../syntax/source.ts';
import { passedIn, writeFactory } from './code.ts';
import { evaluateFactory, type Runnable } from './link.ts';
import * as runtime from '../../runtime/internal.ts';
import * as dynamic from './index.ts';

/** How a program was compiled, which the code that it compiles in turn inherits. */
export interface Settings {
  readonly optimize?: boolean;
  readonly dialect?: Dialect;
  readonly shares?: 'import';
  /** Only a first program is given this. Then `•BQN` does without that compiler, and a library costs no time to trace. */
  readonly addNests?: (program: Lowered) => unknown;
}

export interface Loaded extends Runnable {
  readonly file: ParsedFile;
}

/** The value of a program that has been folded to one, and so needs no code. */
function constantResult({ main: { body } }: Program): Value | undefined {
  const [first] = body;
  return first.kind === 'return' && first.value.kind === 'constant' ? first.value.value : undefined;
}

export function toProgram(
  source: SourceFile,
  { optimize: enabled = true, dialect, shares, addNests }: Settings,
  surroundings?: Surroundings,
): { file: ParsedFile; program: Program } {
  const file = parseFile(source, undefined, surroundings, dialect);
  const program = lower(file, { optimize: enabled, dialect, shares });
  addNests?.(program);
  optimize(program, enabled);
  return { file, program };
}

export function toRunnable(source: SourceFile, program: Program): Runnable {
  // The program's constants outlive this call.
  keepAll();
  const value = constantResult(program);
  if (value !== undefined) return { instantiate: () => () => value };
  const constants: Value[] = [];
  const { code } = writeFactory(program, passedIn(constants));
  const make = evaluateFactory(code);
  return { instantiate: (script, variables) => make(runtime, dynamic, source, script, constants, variables) };
}

export const load = (source: SourceFile, settings: Settings, surroundings?: Surroundings): Loaded =>
  guarded(source.file, (): Loaded => {
    const { file, program } = toProgram(source, settings, surroundings);
    return { file, ...toRunnable(source, program) };
  });
