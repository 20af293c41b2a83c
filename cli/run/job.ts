// A program that is to be run, and the choice between the two bundles that can run one.
import { loadBundle } from '../../compiler/cache/bundles.ts';
import type { CompiledFile } from '../../compiler/cache/files.ts';
import type { SourceFile } from '../../compiler/syntax/source.ts';

export interface Job {
  readonly source: SourceFile;
  /** Undefined for standard input. */
  readonly filename: string | undefined;
  /** Undefined if the source is still to be compiled. */
  readonly compiled: CompiledFile | undefined;
  readonly args: string[];
  /** Whether to print the program's value. */
  readonly print: boolean;
  readonly optimize: boolean;
  readonly simd: boolean;
}

export type WithCompiler = typeof import('./with-compiler.ts');
export type RuntimeOnly = typeof import('./runtime-only.ts');

/** Runs a job on the present thread, and gives its exit status. */
export const runHere = (job: Job): Promise<number> =>
  job.compiled?.needs.compiler === false
    ? loadBundle<RuntimeOnly>('runtime-only').runCompiled(job, job.compiled)
    : loadBundle<WithCompiler>('with-compiler').runJob(job);
