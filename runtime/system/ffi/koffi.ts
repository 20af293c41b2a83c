// Finding koffi, the optional package that makes native calls, and the libraries that it loads.
// It is required by a computed path and never imported, so that no bundler tries to include it.
import type { LibraryHandle } from 'koffi';
import { fail } from '../../values/errors.ts';
import type { Script } from '../../values/script.ts';
import { codeOf, findModule, needModule } from '../host.ts';

export type Koffi = typeof import('koffi');

let loaded: Koffi | undefined;

/** The package, once `loadKoffi` has found it. */
export const koffi = (): Koffi => loaded as Koffi;

/** Files to search from: one beside the BQN source, and the process's first, which may be the bqn2js command. */
function origins(script: Script): string[] {
  const [fs, path] = [needModule('fs', '•FFI'), needModule('path', '•FFI')];
  const main = globalThis.process.argv[1];
  const source = path.resolve(script.path ?? '', 'program.bqn');
  return main && fs.existsSync(main) ? [source, fs.realpathSync(main)] : [source];
}

function findKoffi(script: Script): Koffi {
  const { createRequire } = findModule('module') ?? fail('•FFI: there is no FFI in a browser. It needs Node');
  let fault = 'which is not installed';
  for (const origin of origins(script)) {
    try {
      const found = createRequire(origin)('koffi') as Koffi;
      // Before version 3 a pointer was no number.
      if (parseInt(found.version) >= 3) return found;
      fault = `but found version ${found.version}`;
    } catch (error) {
      if (codeOf(error) !== 'MODULE_NOT_FOUND') fault = `which failed to load (${(error as Error).message})`;
    }
  }
  return fail(`•FFI: needs the package koffi, ${fault}. Install it with "npm install koffi@3"`);
}

const F_SETFD = 2;

/** Node marks its standard streams to be closed on exec, so a program that C starts with `popen` would have none. */
function shareStreams(): void {
  if (globalThis.process.platform === 'win32') return;
  const fcntl = koffi().load(null).func('fcntl', 'int', ['int', 'int', '...']);
  for (const descriptor of [0, 1, 2]) fcntl(descriptor, F_SETFD, 'int', 0);
}

export function loadKoffi(script: Script): void {
  if (loaded) return;
  loaded = findKoffi(script);
  shareStreams();
}

/** By path. koffi unloads a library that nothing refers to, though a pointer into it may still be in use. */
const libraries = /* @__PURE__ */ new Map<string | null, LibraryHandle>();

/** The library in a file, or for `null` the process itself. `shown` is the path for messages. */
export function openLibrary(path: string | null, shown: string): LibraryHandle {
  try {
    const library = libraries.get(path) ?? koffi().load(path);
    libraries.set(path, library);
    return library;
  } catch (error) {
    return fail(`•FFI: cannot load ${shown}: ${(error as Error).message.replace(/^Failed to load[^:]*: /, '')}`);
  }
}
