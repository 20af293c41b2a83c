// Makes compiled text a function of this process. It imports none of the compiler, which a cached program may not need.
import { keepAll } from '../../runtime/memory/lifetimes.ts';
import { fail } from '../../runtime/values/errors.ts';
import type { Script } from '../../runtime/values/script.ts';
import type { Value } from '../../runtime/values/types.ts';
import { evaluateScript } from '../cache/bytecode.ts';
import { storeCompiled, type CompiledFile } from '../cache/files.ts';
import { guarded } from '../diagnostics.ts';
import type { SourceFile } from '../syntax/source.ts';
import * as runtime from '../../runtime/internal.ts';

/** The variables of a REPL, by normalised name. */
export type Variables = Record<string, Value | undefined>;

export type Main = (...params: Value[]) => Value;

export interface Runnable {
  /** Makes the program's functions afresh. */
  instantiate(script: Script, variables?: Variables): Main;
}

/** What compiled text evaluates to. `dynamic` has the exports of this folder's index. */
export type Factory = (
  runtime: object,
  dynamic: object,
  source: SourceFile,
  script: Script,
  constants?: readonly Value[],
  variables?: Variables,
) => Main;

/** V8 compiles shorter code in less time than it takes to write the entry again. */
const WORTH_BYTECODE = 8192;

/** Runs something that evaluates text. */
export function withEval<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    return fail('BQN cannot be compiled at run time here, because the host forbids eval. Compile it ahead of time');
  }
}

export const evaluateFactory = (code: string): Factory =>
  withEval(() => (new Function(`return ${code}`) as () => Factory)());

export function linkFile(compiled: CompiledFile, dynamic: object): Runnable {
  const { source, code, bytecode } = compiled;
  const save = (made: Uint8Array): void => storeCompiled({ ...compiled, bytecode: made });
  const make = guarded(source.file, () =>
    code.length > WORTH_BYTECODE ? (evaluateScript(code, { bytecode, save }) as Factory) : evaluateFactory(code),
  );
  return {
    instantiate(script) {
      const main = make(runtime, dynamic, source, script);
      // The program's constants outlive this call.
      keepAll();
      return main;
    },
  };
}
