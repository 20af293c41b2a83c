// Where a command's source comes from: a file, standard input or an option.
import { decodeText } from '../runtime/system/encoding.ts';
import { readUntil } from '../runtime/system/input.ts';
import { readText } from '../runtime/system/read.ts';
import { UsageError } from './report.ts';

export interface Input {
  readonly source: string;
  /** Undefined for code that is not in a file. */
  readonly filename?: string;
}

/** The source in `file` or in `code`, exactly one of which must be given. */
export function readInput(file: string | undefined, code: string | undefined): Input {
  if (file !== undefined && code !== undefined) throw new UsageError('give either a file or code, not both');
  if ((file ?? code) === '-') return { source: decodeText(readUntil('bqn2js'), 'Standard input') };
  if (code !== undefined) return { source: code };
  if (file === undefined) throw new UsageError('give a file, or code with -e (add --help for the usage)');
  return { source: readText(file), filename: file };
}
