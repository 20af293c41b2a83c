// The entry of the thread on which `run` runs a program.
import { workerData } from 'node:worker_threads';
import { formatError } from '../../compiler/diagnostics.ts';
import { writeStreamsDirectly } from '../streams.ts';
import { runHere, type Job } from './job.ts';

writeStreamsDirectly();

void runHere(workerData as Job).then((status) => {
  if (status) process.exit(status);
  // JavaScript that the program imported may have left work for later.
  process.on('uncaughtException', (error) => {
    console.error(formatError(error));
    process.exit(1);
  });
});
