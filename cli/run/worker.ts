// The entry of the thread on which `run` runs a program.
import { workerData } from 'node:worker_threads';
import { formatError } from '../../compiler/diagnostics.ts';
import { useStreamsDirectly } from '../streams.ts';
import { runHere, type Job } from './job.ts';
import { useMainThread } from './main-thread.ts';

const { job, argv } = workerData as { job: Job; argv: string[] };
process.argv = argv;
useStreamsDirectly();
useMainThread();

void runHere(job).then((status) => {
  if (status) process.exit(status);
  // JavaScript that the program imported may have left work for later.
  process.on('uncaughtException', (error) => {
    console.error(formatError(error));
    process.exit(1);
  });
});
