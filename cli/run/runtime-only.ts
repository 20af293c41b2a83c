// The entry of the bundle for a program that is compiled already and compiles no other. It loads in a third of the time.
import type { CompiledFile } from '../../compiler/cache/files.ts';
import { linkFile } from '../../compiler/dynamic/link.ts';
import { execute } from './execute.ts';
import type { Job } from './job.ts';

export const runCompiled = (job: Job, compiled: CompiledFile): Promise<number> =>
  execute(job, () => linkFile(compiled, {}));
