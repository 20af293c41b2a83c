// The entry of the bundle that can run any program.
import type { CompiledFile } from '../../compiler/cache/files.ts';
import * as dynamic from '../../compiler/dynamic/index.ts';
import { linkFile } from '../../compiler/dynamic/link.ts';
import { compileFile as compileAny, loadFile } from '../../compiler/dynamic/load-file.ts';
import { addNests } from '../../compiler/nests/guarded/index.ts';
import type { SourceFile } from '../../compiler/syntax/source.ts';
import { execute } from './execute.ts';
import type { Job } from './job.ts';

export const compileFile = (source: SourceFile, optimize: boolean): CompiledFile =>
  compileAny(source, optimize, addNests);

export function runJob(job: Job): Promise<number> {
  const { source, compiled, optimize } = job;
  return execute(job, () => (compiled ? linkFile(compiled, dynamic) : loadFile(source, { optimize, addNests })));
}
