// Loads the scripts into which the build joins the compiler and the runtime. Unlike a module, a script can be given its
// bytecode. The build makes that for the Node that it runs on, and any other Node keeps its own in the cache.
import { needModule } from '../../runtime/system/host.ts';
import { evaluateScript } from './bytecode.ts';
import { engine, readEntry, writeEntry } from './store.ts';

/** What a bundle's text evaluates to. */
export type Bundle = (module: { exports?: unknown }, require: (name: string) => unknown, url: string) => void;

export const bytecodeName = (name: string): string => `${name}-${engine()}.bytecode`;

export function exportsOf<Exports>(bundle: Bundle, url: URL): Exports {
  const module: { exports?: unknown } = {};
  bundle(module, process.getBuiltinModule, url.href);
  return module.exports as Exports;
}

export function loadBundle<Exports>(name: string): Exports {
  const fs = needModule('fs', 'The compiler');
  const url = new URL(`${name}.script.js`, import.meta.url);
  const built = new URL(bytecodeName(name), url);
  // V8's flags are among these.
  const key = ['bundle', name, process.env.NODE_OPTIONS ?? '', ...process.execArgv];
  const bundle = evaluateScript(fs.readFileSync(url, 'latin1'), {
    filename: url.href,
    bytecode: readEntry(key)?.[0] ?? (fs.existsSync(built) ? fs.readFileSync(built) : undefined),
    save: (bytecode) => writeEntry(key, [bytecode]),
  });
  return exportsOf(bundle as Bundle, url);
}
