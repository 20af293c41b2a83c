// Where a command's source comes from: a file, standard input or an option.
import { readSync } from 'node:fs';
import { decodeText } from '../runtime/system/decode.ts';
import { attempt, codeOf, sleep } from '../runtime/system/host.ts';
import { readText } from '../runtime/system/read.ts';
import { UsageError } from './report.ts';

export interface Input {
  readonly source: string;
  /** Undefined for code that is not in a file. */
  readonly filename?: string;
}

function readStandardInput(): string {
  const chunks: Uint8Array[] = [];
  for (let length = -1; length;) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    try {
      length = readSync(0, chunk);
      chunks.push(chunk.subarray(0, length));
    } catch (error) {
      // Another process may have made a shared pipe non-blocking. Windows reports a pipe's end as an error.
      if (codeOf(error) === 'EAGAIN') sleep(1);
      else if (codeOf(error) === 'EOF') break;
      else throw error;
    }
  }
  return decodeText(Buffer.concat(chunks), 'Standard input');
}

/** The source in `file` or in `code`, exactly one of which must be given. */
export function readInput(file: string | undefined, code: string | undefined): Input {
  if (file !== undefined && code !== undefined) throw new UsageError('give either a file or code, not both');
  if ((file ?? code) === '-') return { source: attempt('Cannot read standard input', readStandardInput) };
  if (code !== undefined) return { source: code };
  if (file === undefined) throw new UsageError('give a file, or code with -e (add --help for the usage)');
  return { source: readText(file), filename: file };
}
