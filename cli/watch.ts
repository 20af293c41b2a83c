// build --watch: builds again whenever a source changes, until the process is stopped.
import { existsSync, rmSync, watch as watchFolder, type FSWatcher } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { realPath } from '../compiler/plugin/files.ts';
import { codeOf } from '../runtime/system/host.ts';
import { BQNError } from '../runtime/values/errors.ts';
import { CHUNK } from './bundle.ts';
import { printError, report, reporting } from './report.ts';
import { isFolder, walk } from './targets.ts';

/** What one build read, whether or not it failed, and what it wrote. */
export interface Build {
  readonly sources: Set<string>;
  outputs: string[];
}

/** An editor's save is several events, and this long is left for the rest of them. */
const SETTLE_MS = 40;

const nearestFolder = (path: string): string =>
  isFolder(path) || dirname(path) === path ? path : nearestFolder(dirname(path));

function foldersIn(path: string): string[] {
  try {
    return walk(path).folders;
  } catch {
    // It is a file, or else the build meets the same fault and reports it.
    return isFolder(path) ? [path] : [];
  }
}

export async function watch(paths: string[], build: (result: Build) => Promise<number>): Promise<number> {
  const roots = paths.map((path) => resolve(path));
  let sources = new Set<string>();
  let outputs: string[] = [];
  let watchers = new Map<string, FSWatcher>();
  let changed: () => void;

  // Folders are watched, not files, because many editors save by putting a new file in the old one's place.
  function follow(): boolean {
    const files = new Set([...roots, ...sources].flatMap((path) => [path, realPath(path)]));
    const folders = new Set([
      ...roots.flatMap(foldersIn),
      ...Array.from(files, (file) => nearestFolder(dirname(file))),
    ]);
    const old = watchers;
    watchers = new Map();
    for (const folder of folders) {
      const notice = (_event: string, name: string | null): void => {
        const path = join(folder, name ?? '');
        if (files.has(path) || folders.has(path) || path.endsWith('.bqn') || isFolder(path)) changed();
      };
      try {
        watchers.set(
          folder,
          watchFolder(folder, notice).on('error', () => changed()),
        );
      } catch (error) {
        if (codeOf(error) === 'ENOENT') changed();
        else process.exit(report(new BQNError(`Cannot watch "${folder}": ${(error as Error).message}`)));
      }
    }
    for (const watcher of old.values()) watcher.close();
    return [...folders].some((folder) => !old.has(folder));
  }

  for (;;) {
    const change = new Promise<void>((resolve) => (changed = resolve));
    follow();
    const result: Build = { sources: new Set(), outputs };
    const status = await reporting(() => build(result));
    if (status === 2 && !sources.size) process.exit(status);
    // A build that fails may not reach all the imports.
    sources = status ? new Set([...sources, ...result.sources]) : result.sources;
    for (const path of outputs) {
      if (CHUNK.test(basename(path)) && !result.outputs.includes(path) && existsSync(path)) rmSync(path);
    }
    outputs = result.outputs;
    // An import in a folder that was not yet watched may have changed unseen.
    if (follow() && !status) continue;
    printError(status ? 'The build failed. Watching for changes.' : 'Built. Watching for changes.');
    await change;
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  }
}
