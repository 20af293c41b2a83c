// The `Script` of each file in a program, and the meaning of `•Import`.
import { list } from '../arrays/elements.ts';
import { keep } from '../memory/lifetimes.ts';
import { findModule } from '../system/host.ts';
import { fail } from '../values/errors.ts';
import type { Script } from '../values/script.ts';
import type { Value } from '../values/types.ts';
import { runNested } from './depth.ts';
import { share, sharers } from './sharing.ts';

/** The script of a program's first file, whose folder is relative to that of the module with this URL or path. */
export function scriptAt(module: string | undefined, folder: string, name?: string, stamps?: string[]): Script {
  const path = findModule('path');
  const file = module?.startsWith('file:') ? findModule('url')?.fileURLToPath(module) : module;
  // On another drive, `folder` is absolute.
  const home = file && path?.isAbsolute(file) ? path.join(path.resolve(file, '..', folder), path.sep) : undefined;
  const imports = new Map();
  if (stamps) sharers.set(imports, stamps);
  return { path: home, name, args: undefined, imports };
}

/**
 * `args •Import relative`, for a file that `run` runs. Without `args` it runs once. `index` is its number among the
 * files that are compiled into the program, if it is one.
 */
export function importFile(
  importer: Script,
  relative: string,
  run: (script: Script) => Value,
  args?: Value,
  index?: number,
): Value {
  const { imports } = importer;
  const path = findModule('path');
  const file =
    importer.path !== undefined || path?.isAbsolute(relative)
      ? path?.resolve(importer.path ?? '', relative)
      : undefined;
  // A program that does not know its folder may name one file by an absolute path and by a relative one.
  const key = (importer.path === undefined ? index : undefined) ?? file ?? run;
  const known = args === undefined ? imports.get(key) : undefined;
  if (known === null)
    fail(`•Import: "${relative}" is imported again before it has finished, so the imports form a cycle`);
  if (known !== undefined) return known;
  const folder = file && path?.join(file, '..', path.sep);
  const name = file ? path?.basename(file) : relative.slice(relative.lastIndexOf('/') + 1);
  const script: Script = { path: folder, name, args: args ?? list([]), imports };
  keep(args);
  if (args !== undefined) return runNested(() => run(script));
  imports.set(key, null);
  try {
    const stamps = sharers.get(imports);
    const result = stamps ? share(stamps[index ?? -1], file, script, run) : run(script);
    keep(result);
    imports.set(key, result);
    return result;
  } catch (error) {
    imports.delete(key);
    throw error;
  }
}
