// The `Script` of each file in a program, and the meaning of `•Import`.
import { list } from '../arrays/elements.ts';
import { keep } from '../memory/lifetimes.ts';
import { findModule } from '../system/host.ts';
import { fail } from '../values/errors.ts';
import type { Script } from '../values/script.ts';
import type { Value } from '../values/types.ts';
import { runNested } from './depth.ts';

/** The script of a program's first file, whose folder is relative to that of the module at `url`. */
export function scriptAt(url: string | undefined, folder: string, name: string | undefined): Script {
  const path = url?.startsWith('file:') ? findModule('path') : undefined;
  const file = path && process.getBuiltinModule('node:url').fileURLToPath(url as string);
  return { path: file && path.join(file, '..', folder, path.sep), name, args: undefined, imports: new Map() };
}

/** `args •Import relative`, for a file that `run` runs. Without `args` it runs once in a program. */
export function importFile(importer: Script, relative: string, run: (script: Script) => Value, args?: Value): Value {
  const { imports } = importer;
  const path = findModule('path');
  const file =
    importer.path !== undefined || path?.isAbsolute(relative)
      ? path?.resolve(importer.path ?? '', relative)
      : undefined;
  const key = file ?? run;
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
    const result = run(script);
    keep(result);
    imports.set(key, result);
    return result;
  } catch (error) {
    imports.delete(key);
    throw error;
  }
}
