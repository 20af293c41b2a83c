// Which files `build` reads and writes, and its refusals to lose any.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { realPath, type OutputFile } from '../compiler/plugin/files.ts';
import { isSomeoneElses } from '../compiler/plugin/marks.ts';
import { attempt } from '../runtime/system/host.ts';
import { fail } from '../runtime/values/errors.ts';
import { CHUNK } from './bundle.ts';
import { UsageError } from './report.ts';

export interface Target {
  /** As the user would name it; undefined for code given with -e. */
  readonly input: string | undefined;
  /** Absolute. */
  readonly output: string;
}

interface Destination {
  output?: string;
  outDir?: string;
  /** What takes the place of an input's extension. */
  ending: string;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The .bqn files and the folders at any depth in `folder`, leaving out node_modules, hidden names and linked folders. */
export function walk(folder: string): { files: string[]; folders: string[] } {
  const files: string[] = [];
  const folders = [folder];
  for (const parent of folders) {
    for (const entry of attempt(`Cannot read "${parent}"`, () => readdirSync(parent, { withFileTypes: true }))) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) folders.push(join(parent, entry.name));
      else if (entry.name.endsWith('.bqn')) files.push(join(parent, entry.name));
    }
  }
  return { files: files.sort(), folders };
}

/** The file itself, or the .bqn files in the folder. */
export function inputsAt(path: string): string[] {
  const inputs = isFolder(path) ? walk(path).files : [path];
  return inputs.length ? inputs : fail(`There are no .bqn files in "${path}"`);
}

/** The same for two paths that the file system takes for one, as far as that can be told of files yet to be made. */
const identity = (path: string): string =>
  process.platform === 'win32' || process.platform === 'darwin' ? realPath(path).toLowerCase() : realPath(path);

export function findTargets(paths: string[], { output, outDir, ending }: Destination): (Target & { input: string })[] {
  const targets = new Map<string, Target & { input: string }>();
  for (const path of paths) {
    const folder = isFolder(path);
    for (const input of inputsAt(path)) {
      const place = outDir === undefined ? input : join(outDir, folder ? relative(path, input) : basename(input));
      const file = output ?? place.replace(/(?<=[^/\\])(\.[^./\\]*)?$/, ending);
      const key = identity(file);
      const other = targets.get(key)?.input;
      if (other !== undefined && identity(other) !== identity(input)) {
        const advice = output === undefined ? '' : ': use --out-dir for several files';
        throw new UsageError(`"${other}" and "${input}" would both be written to "${file}"${advice}`);
      }
      targets.set(key, { input, output: resolve(file) });
    }
  }
  return [...targets.values()];
}

/** Refuses to write over a source, or over someone's file beside one unless it is `named`, or to write one file twice. */
export function checkOutputs(files: OutputFile[], sources: Iterable<string>, named: string | undefined): void {
  const inputs = new Set(Array.from(sources, identity));
  const homes = new Set(Array.from(sources, (source) => identity(dirname(source))));
  const outputs = new Set<string>();
  for (const { path } of files) {
    const key = identity(path);
    if (inputs.has(key)) throw new UsageError(`the output would overwrite the input "${relative('', path)}"`);
    if (outputs.has(key)) throw new UsageError(`two outputs would be written to "${relative('', path)}"`);
    outputs.add(key);
  }
  for (const { path } of files) {
    const chosen = (named !== undefined && path === resolve(named)) || CHUNK.test(basename(path));
    if (!chosen && homes.has(identity(dirname(path))) && isSomeoneElses(path)) {
      throw new UsageError(
        `the output would overwrite "${relative('', path)}", which bqn2js did not write: move that file, or name an output with -o`,
      );
    }
  }
}
