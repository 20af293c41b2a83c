// The entry of the bundle that can run any program.
import * as dynamic from '../../compiler/dynamic/index.ts';
import { linkFile } from '../../compiler/dynamic/link.ts';
import { loadFile } from '../../compiler/dynamic/load-file.ts';
import { linkNests } from '../../compiler/dynamic/load.ts';
import { addNests } from '../../compiler/nests/guarded/index.ts';
import { execute } from './execute.ts';
import type { Job } from './job.ts';

linkNests(addNests);

export { compileFile } from '../../compiler/dynamic/load-file.ts';

export function runJob(job: Job): Promise<number> {
  const { source, compiled, optimize } = job;
  return execute(job, () => (compiled ? linkFile(compiled, dynamic) : loadFile(source, { optimize })));
}
