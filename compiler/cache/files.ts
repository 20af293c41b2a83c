// The entries of files that are compiled to run at once. Each file of a program has its own, because imports are found
// only as the program runs.
import type { SourceFile } from '../syntax/source.ts';
import { isPiped } from './piped.ts';
import { readEntry, writeEntry, type Key } from './store.ts';

export interface Needs {
  readonly compiler: boolean;
  readonly deepStack: boolean;
}

/** Plain data, which can be sent to another thread. */
export interface CompiledFile {
  readonly source: SourceFile;
  readonly optimize: boolean;
  readonly needs: Needs;
  /** The text of a `Factory` that makes its own constants, in ASCII, which is read several times as fast. */
  readonly code: string;
  readonly bytecode?: Uint8Array;
}

const keyOf = ({ file, text }: SourceFile, optimize: boolean): Key => ['file', file, text, optimize];

export function findCompiled(source: SourceFile, optimize: boolean): CompiledFile | undefined {
  const entry = readEntry(keyOf(source, optimize));
  if (!entry) return undefined;
  const [needs, code, bytecode] = entry;
  return { source, optimize, needs: JSON.parse(needs.toString()) as Needs, code: code.toString('latin1'), bytecode };
}

export function storeCompiled({ source, optimize, needs, code, bytecode }: CompiledFile): void {
  if (isPiped(source.file)) return;
  const parts = [JSON.stringify(needs), code].map((text) => Buffer.from(text));
  writeEntry(keyOf(source, optimize), bytecode ? [...parts, bytecode] : parts);
}
