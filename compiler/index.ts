// The library. A program goes through these phases, each in the folder of its name:
// syntax (tokens, tree, scopes) → ir (lowering) → optimize → emit. `pipeline.ts` chains them.
import { evaluateProgram } from './dynamic/evaluate.ts';
import { CompileOptions, CompileResult } from './options.ts';
import { compileModule } from './pipeline.ts';

export * from '../runtime/index.ts';
export { bqn } from './plugin/tag.ts';
export type { CompileOptions, CompileResult };

function check(source: string, { filename, params }: CompileOptions): void {
  if (typeof source !== 'string') throw new TypeError(`The source must be a string, but is ${typeof source}`);
  if (filename !== undefined && typeof filename !== 'string')
    throw new TypeError('The option filename must be a string');
  if (params !== undefined && !Array.isArray(params))
    throw new TypeError('The option params must be an array of names');
}

/** Compiles a BQN program to an ES module. */
export function compile(source: string, options: CompileOptions = {}): CompileResult {
  check(source, options);
  const { filename, params, optimize, simd, sourceMap, dts } = options;
  return compileModule(source, { filename, params, optimize, simd, sourceMap, dts });
}

/** Compiles and runs a BQN program, and returns what its module's default export would be. */
export function evaluate(source: string, options: CompileOptions = {}): unknown {
  check(source, options);
  return evaluateProgram(source, options);
}
