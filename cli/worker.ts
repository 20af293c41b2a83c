// The entry of the thread on which `run` runs a program.
import { workerData } from 'node:worker_threads';
import { execute, type Job } from './execute.ts';
import { reporting } from './report.ts';

process.exitCode = await reporting(() => execute(workerData as Job));
