// The way to Node's own modules. It is no import, so that bundles for browsers hold none.
import { fail } from '../values/errors.ts';

interface NodeModules {
  fs: typeof import('node:fs');
  path: typeof import('node:path');
  tty: typeof import('node:tty');
  net: typeof import('node:net');
  os: typeof import('node:os');
  url: typeof import('node:url');
  util: typeof import('node:util');
  module: typeof import('node:module');
  v8: typeof import('node:v8');
  vm: typeof import('node:vm');
  child_process: typeof import('node:child_process');
}

/** One of Node's modules, if the host has them. */
export const findModule = <Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined =>
  globalThis.process?.getBuiltinModule?.(`node:${name}`) as NodeModules[Name] | undefined;

/** One of Node's modules, which `who` cannot do without. */
export const needModule = <Name extends keyof NodeModules>(name: Name, who: string): NodeModules[Name] =>
  findModule(name) ?? fail(`${who}: needs Node, and is not available in a browser`);

/** The system's name for a failure, such as ENOENT. */
export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Runs a call to the operating system, and reports its failure as `what`, followed by the reason. */
export function attempt<T>(what: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (!codeOf(error)) throw error;
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    const reason = findModule('util')?.getSystemErrorMap?.().get(errno)?.[1];
    return fail(`${what}: ${reason ?? message}`);
  }
}

/** Whether text may be waiting in one of Node's streams. Merely to look at `process.stdout` would take milliseconds. */
export const isWriting = (): boolean =>
  globalThis.process.getActiveResourcesInfo?.().some((resource) => resource.includes('Write'));

/** Milliseconds from some fixed moment, as finely as the host tells them. */
export const clock = (): number => (globalThis.performance ?? Date).now();

/** Blocks the thread. A browser's main thread may not sleep, and spins instead. */
export function sleep(milliseconds: number): void {
  const end = clock() + milliseconds;
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    // The loop below does all the waiting.
  }
  while (clock() < end);
}
