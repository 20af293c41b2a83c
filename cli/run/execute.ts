// Runs a program to the end of its output.
import type { Runnable } from '../../compiler/dynamic/link.ts';
import { runMain } from '../../compiler/dynamic/run.ts';
import { firstScript } from '../../compiler/dynamic/scripts.ts';
import { list } from '../../runtime/arrays/elements.ts';
import { fromString } from '../../runtime/arrays/text.ts';
import { format } from '../../runtime/display/index.ts';
import { endProcess, Exit } from '../../runtime/system/exit.ts';
import { print } from '../../runtime/system/output.ts';
import { normalize } from '../../runtime/values/errors.ts';
import { reporting } from '../report.ts';
import type { Job } from './job.ts';

/** Gives the exit status. */
export const execute = ({ filename, args, print: shown, optimize, simd }: Job, load: () => Runnable): Promise<number> =>
  reporting(() => {
    try {
      const script = firstScript(filename, list(args.map(fromString)), { optimize });
      const value = runMain(load().instantiate(script), simd);
      if (shown) print(`${format(value)}\n`);
      return 0;
    } catch (error) {
      // JavaScript that the program imported may have left work for later, which is not to be done.
      if (error instanceof Exit) endProcess(error.code);
      throw normalize(error);
    }
  });
