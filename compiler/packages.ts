// Which file a path of `•Import` names: one beside the importer, or else one in a package.
import { codeOf, needModule } from '../runtime/system/host.ts';
import { fail } from '../runtime/values/errors.ts';
import { isJavaScript } from './javascript.ts';

/** An import that was found in a package. Installing, or adding a file beside the importer, may lead it elsewhere. */
export type Resolution = readonly [folder: string, given: string, found: string];

/** The absolute path of what a file in `folder` imports as `given`. A package's has its links followed. */
export function findImport(folder: string, given: string): string {
  const paths = needModule('path', `Finding "${given}"`);
  const beside = paths.resolve(folder, given);
  const isBare = !paths.isAbsolute(given) && !/^\.\.?([/\\]|$)/.test(given) && !isJavaScript(given);
  if (!isBare || isFile(beside)) return beside;
  const refuse = (reason: string): never => fail(`Cannot read "${beside}": there is no such file, and ${reason}`);
  let found: string;
  try {
    found = needModule('module', '•Import').createRequire(paths.resolve(folder, '_')).resolve(given);
  } catch (error) {
    const missing = codeOf(error) === 'MODULE_NOT_FOUND';
    // Such a name was hardly meant for a package's, and reading it will give the usual error.
    if (missing && !given.includes('/')) return beside;
    return refuse(
      missing
        ? `no installed package has "${given}"`
        : `Node cannot take it from a package: ${(error as Error).message}`,
    );
  }
  if (paths.isAbsolute(found) && !isJavaScript(found)) return found;
  return refuse(`"${given}" is JavaScript: export what you need of it from a .js file, and import that`);
}

/** A pipe or a device counts, but a folder with the name of a package does not hide that. */
function isFile(path: string): boolean {
  const fs = needModule('fs', '•Import');
  return fs.existsSync(path) && !fs.statSync(path).isDirectory();
}
