// bqn2js run: runs a program, on a thread with a deep stack if it could recurse.
import { readInput } from './input.ts';

export interface RunFlags {
  eval?: string;
  print?: string;
  optimize?: boolean;
  simd?: boolean;
}

/** Without a block, of its own or brought in, a program cannot recurse, and need not wait for a thread to start. */
const mayRecurse = (source: string): boolean => /\{|•(import|bqn|rebqn)/i.test(source.replaceAll('_', ''));

/** `words` are the file and its arguments or, with code in `flags`, the arguments alone. */
export async function run(words: string[], { eval: code, print, optimize, simd }: RunFlags): Promise<number> {
  const inline = code ?? print;
  const input =
    inline === undefined
      ? readInput(words[0], undefined)
      : { source: inline, filename: code === undefined ? '(-p)' : '(-e)' };
  const job = { ...input, args: words.slice(inline === undefined ? 1 : 0), print: print !== undefined, optimize, simd };
  if (!mayRecurse(job.source)) return (await import('./execute.ts')).execute(job);
  const { exitOf, startThread } = await import('./thread.ts');
  return exitOf(startThread('worker.js', job));
}
