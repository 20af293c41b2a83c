// The entry of the thread on which `run` runs a program.
import { workerData } from 'node:worker_threads';
import { runHere, type Job } from './job.ts';

void runHere(workerData as Job).then((status) => (process.exitCode = status));
