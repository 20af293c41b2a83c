// Loading a JavaScript module for a program that is already running, and so cannot wait.
import { foreign } from '../../runtime/boundary/foreign.ts';
import { endLoans } from '../../runtime/memory/loans.ts';
import { attempt, codeOf, needModule } from '../../runtime/system/host.ts';
import { fail } from '../../runtime/values/errors.ts';

const modules = new Map<string, object>();

/** The namespace object of the file at this absolute path. */
export function requireModule(path: string): object {
  const known = modules.get(path);
  if (known) return known;
  attempt(`•Import: cannot read "${path}"`, () => needModule('fs', '•Import').accessSync(path));
  endLoans();
  let exports: unknown;
  try {
    exports = foreign(needModule('module', '•Import').createRequire(path), path);
  } catch (error) {
    // Its stack does not say which file is at fault.
    if (error instanceof SyntaxError) fail(`•Import: cannot load "${path}": ${error}`);
    if (!error || codeOf(error) !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
    fail(
      `•Import: "${path}" has a top-level await, which a running program cannot wait for. Build the program instead`,
    );
  }
  const module = needModule('util', '•Import').types.isModuleNamespaceObject(exports) ? exports : { default: exports };
  modules.set(path, module as object);
  return module as object;
}
