// What system values know about the file in which they are written.
import type { Value } from './types.ts';

/** One evaluation of one source file. */
export interface Script {
  /** `•path`: the absolute folder with a closing separator; undefined where the host has no files. */
  readonly path: string | undefined;
  /** `•name`: undefined for code that is not in a file. */
  readonly name: string | undefined;
  /** `•args`: undefined in the program's first file, where the host's command line serves. */
  readonly args: Value | undefined;
  /** The results of monadic `•Import`, shared by all the files of a program, by path where there is one. `null` marks one under way. */
  readonly imports: Map<unknown, Value | null>;
  /** A module has evaluated the file, and only the fields that it left out are wanted. */
  readonly completing?: boolean;
}
