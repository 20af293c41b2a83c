// Compiling a program to a function of this process, with no module between.
import type * as js from 'estree';
import type { Script } from '../../runtime/core/script.ts';
import { keepAll } from '../../runtime/core/storage.ts';
import type { Value } from '../../runtime/core/values.ts';
import * as runtime from '../../runtime/internal.ts';
import { guarded } from '../diagnostics.ts';
import * as b from '../emit/builders.ts';
import { ModuleWriter } from '../emit/module.ts';
import { isBulky, print } from '../emit/print.ts';
import { parseFile } from '../files.ts';
import { lower, type Dialect, type ParsedFile } from '../ir/lower/index.ts';
import type { Program } from '../ir/nodes.ts';
import { optimize } from '../optimize/index.ts';
import type { Surroundings } from '../syntax/scopes.ts';
import type { SourceFile } from '../syntax/source.ts';
import * as dynamic from './index.ts';

/** How a program was compiled, which the code that it compiles in turn inherits. */
export interface Settings {
  readonly optimize?: boolean;
  readonly dialect?: Dialect;
}

/** The variables of a REPL, by normalised name. */
export type Variables = Record<string, Value | undefined>;

export type Main = (...params: Value[]) => Value;

export interface Loaded {
  readonly file: ParsedFile;
  /** As the boundary's `Linkage` means it. */
  readonly pure: boolean;
  instantiate(script: Script, variables?: Variables): Main;
}

const PARAMETERS = ['$runtime', '$dynamic', '$constants', '$script', '$variables'];

/** The value of a program that has been folded to one, and so needs no code. */
function constantResult({ main: { body } }: Program): Value | undefined {
  const [first] = body;
  return first.kind === 'return' && first.value.kind === 'constant' ? first.value.value : undefined;
}

function toFunction(program: Program, constants: unknown[]): { make: (...args: unknown[]) => Main; pure: boolean } {
  const pass = (value: unknown): js.Expression => b.index(b.id('$constants'), b.number(constants.push(value) - 1));
  const module = new ModuleWriter(program, {
    simd: true,
    countsCalls: true,
    constant: pass,
    source: pass,
    script: () => b.id('$script'),
  });
  const { statements, main } = module.write();
  const imports = module.imports.flatMap((names, i) =>
    [...names].map(([name, local]) => b.declare('const', local, b.member(b.id(PARAMETERS[i]), name))),
  );
  const code = print(b.block([...imports, ...statements, b.returns(main)]), isBulky(program), { indent: '' });
  try {
    const make = new Function(...PARAMETERS, `"use strict";${code}`) as (...args: unknown[]) => Main;
    return { make, pure: !program.effects && !module.usage.setsOuterCell };
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    return runtime.fail(
      'BQN cannot be compiled at run time here, because the host forbids eval. Compile it ahead of time',
    );
  }
}

export const load = (source: SourceFile, settings: Settings, surroundings?: Surroundings): Loaded =>
  guarded(source.file, () => {
    const { optimize: enabled = true, dialect } = settings;
    const file = parseFile(source, undefined, surroundings, dialect);
    const program = lower(file, { optimize: enabled, dialect });
    optimize(program, enabled);
    // The program's constants outlive this call.
    keepAll();
    const value = constantResult(program);
    if (value !== undefined) return { file, pure: true, instantiate: () => () => value };
    const constants: unknown[] = [];
    const { make, pure } = toFunction(program, constants);
    return { file, pure, instantiate: (script, variables) => make(runtime, dynamic, constants, script, variables) };
  });
