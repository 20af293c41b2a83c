// How a command's failure reaches the user, and which exit status it gives.
import { formatError, formatWarning } from '../compiler/diagnostics.ts';
import type { Warning } from '../compiler/options.ts';
import { Exit } from '../runtime/system/exit.ts';
import { flushOutput, printBytes } from '../runtime/system/output.ts';
import { BQNError, foreignErrors } from '../runtime/values/errors.ts';

/** A wrong call of the command, as opposed to a fault in a program or a file. */
export class UsageError extends Error {}

export const printError = (text: string): void => printBytes(2, Buffer.from(`${text.trimEnd()}\n`));

export function printWarnings(warnings: readonly Warning[], source: string): void {
  for (const warning of warnings) printError(formatWarning(warning, source));
}

/** Whether JavaScript that the program imported has thrown it. */
const isForeign = (error: unknown): boolean => Object(error) !== error || foreignErrors.has(error as object);

/** Prints what went wrong, and returns the exit status for it. */
export function report(error: unknown): number {
  if (error instanceof Exit) return error.code;
  try {
    if (error instanceof UsageError) printError(`bqn2js: ${error.message}`);
    else if (error instanceof BQNError || isForeign(error)) printError(formatError(error));
    else printError(`This is a bug in bqn2js, not in your program:\n${(error as Error).stack ?? error}`);
  } catch (failure) {
    // With nobody left to read the report, the status alone tells of the error.
    if (!(failure instanceof Exit)) throw failure;
  }
  return error instanceof UsageError ? 2 : 1;
}

/** Runs a command to the end of its output, and gives its exit status. */
export async function reporting(command: () => number | Promise<number>): Promise<number> {
  try {
    const status = await command();
    flushOutput();
    return status;
  } catch (error) {
    return report(error);
  }
}
