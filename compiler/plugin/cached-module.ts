// The loader's modules, by way of the cache. A module holds the files that it imports by literal paths, so its entry
// has their texts too, and where it found those of packages. It serves only while all of that is the same.
import { readText } from '../../runtime/system/read.ts';
import { writeAll } from '../../runtime/system/streams.ts';
import { BQNError } from '../../runtime/values/errors.ts';
import { loadBundle } from '../cache/bundles.ts';
import { isPiped } from '../cache/piped.ts';
import { readEntry, writeEntry } from '../cache/store.ts';
import { formatError } from '../diagnostics.ts';
import { findImport, type Resolution } from '../packages.ts';
import { cleanText, type SourceFile } from '../syntax/source.ts';

let compiler: typeof import('./loader.ts') | undefined;

type Inputs = [imports: readonly SourceFile[], resolutions: readonly Resolution[]];

function isCurrent([imports, resolutions]: Inputs): boolean {
  try {
    return (
      resolutions.every(([folder, given, found]) => findImport(folder, given) === found) &&
      imports.every(({ file, text }) => cleanText(readText(file)) === text)
    );
  } catch {
    // The compiler will meet the same fault, and knows whether it matters.
    return false;
  }
}

function findOrCompile(filename: string): string {
  const text = readText(filename);
  // The code names the runtime in this package's folder.
  const key = ['module', new URL('.', import.meta.url).href, filename, text];
  const entry = readEntry(key);
  if (entry && isCurrent(JSON.parse(entry[0].toString()) as Inputs)) return entry[1].toString();
  compiler ??= loadBundle<typeof import('./loader.ts')>('loader');
  const { code, imports, resolutions, warnings } = compiler.compileForLoader(text, filename);
  // The console of Node's thread for hooks is slow, and a short program would end before it.
  if (warnings) writeAll(2, Buffer.from(warnings));
  else if (imports?.every(({ file }) => !isPiped(file)) && !isPiped(filename))
    writeEntry(key, [Buffer.from(JSON.stringify([imports, resolutions] satisfies Inputs)), Buffer.from(code)]);
  return code;
}

/** The ES module for a .bqn file, with its source map. */
export function moduleFor(filename: string): string {
  try {
    return findOrCompile(filename);
  } catch (error) {
    // The compiler's own calls tell the user nothing.
    if (error instanceof BQNError) error.stack = formatError(error);
    throw error;
  }
}
