// bqn2js run. The thread is chosen before the program starts, so nothing is ever run twice: one with a deep stack if the
// program could need it, and otherwise this one, since a thread takes nearly as long to start as Node does.
import { loadBundle } from '../../compiler/cache/bundles.ts';
import { findCompiled } from '../../compiler/cache/files.ts';
import { ANONYMOUS } from '../../compiler/files.ts';
import { cleanText } from '../../compiler/syntax/source.ts';
import { readInput } from '../input.ts';
import { favourThisThread } from '../priority.ts';
import { exitOf, startThread } from '../thread.ts';
import { runHere, type Job, type WithCompiler } from './job.ts';
import { serveThread } from './main-thread.ts';

export interface RunFlags {
  eval?: string;
  print?: string;
  optimize?: boolean;
  simd?: boolean;
}

const SHORT_SOURCE = 2000;

/** The compiler's system functions, and `𝕊` outside a header. */
const SIGNS_OF_DEPTH = /•(import|bqn|rebqn)|𝕊(?![^{}:;⋄\n]*:)/i;

/**
 * Such a program nearly always needs the thread, so it is compiled there, and the compiler is loaded only once.
 * It goes there when it is cached too, since a program must have the same stack on every run.
 */
const looksDeep = (text: string): boolean => text.length > SHORT_SOURCE || SIGNS_OF_DEPTH.test(text);

function readJob(words: string[], { eval: code, print, optimize = true, simd = true }: RunFlags): Job {
  const inline = code ?? print;
  const { source: text, filename } =
    inline === undefined
      ? readInput(words[0], undefined)
      : { source: inline, filename: code === undefined ? '(-p)' : '(-e)' };
  const source = { file: filename ?? ANONYMOUS, text: cleanText(text) };
  const args = words.slice(inline === undefined ? 1 : 0);
  const compiled = findCompiled(source, optimize);
  return { source, filename, compiled, args, print: print !== undefined, optimize, simd };
}

function runOnThread(job: Job): Promise<number> {
  favourThisThread();
  const worker = startThread('worker.cjs', { job, argv: process.argv }, job.compiled ? 'compiled' : 'compiling');
  return exitOf(serveThread(worker));
}

/** Gives the exit status. `words` are the file and its arguments or, with code in `flags`, the arguments alone. */
export function run(words: string[], flags: RunFlags): Promise<number> {
  const job = readJob(words, flags);
  if (looksDeep(job.source.text) || job.compiled?.needs.deepStack) return runOnThread(job);
  if (job.compiled) return runHere(job);
  const { compileFile, runJob } = loadBundle<WithCompiler>('with-compiler');
  const compiled = compileFile(job.source, job.optimize);
  return (compiled.needs.deepStack ? runOnThread : runJob)({ ...job, compiled });
}
