// Writing generated files so that no reader sees half of one, and a failure leaves the old ones.
import { chmodSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fail } from '../../runtime/values/errors.ts';
import { attempt, codeOf, sleep } from '../../runtime/system/host.ts';

export interface OutputFile {
  readonly path: string;
  readonly text: string;
}

/** An absolute path with its links followed, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const absolute = resolve(path);
    return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute));
  }
}

/** Windows refuses to replace a file while an editor, a watcher or a virus scanner has it open, which is seldom long. */
function moveOver(from: string, to: string): void {
  for (let pause = 5; ; pause *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const busy = process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '');
      if (!busy || pause > 2000) throw error;
      sleep(pause);
    }
  }
}

/** Writes every file beside its place, and only then moves them all in. One that would not change is left alone. */
export function writeFiles(files: readonly OutputFile[]): void {
  const temporaries: string[] = [];
  const writing = <T>(path: string, run: () => T): T => attempt(`Cannot write "${path}"`, run);

  function stage({ path, text }: OutputFile): (() => void) | undefined {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory()) fail(`Cannot write "${path}": it is a folder`);
    // A device or a pipe must not be replaced.
    if (old && !old.isFile()) return () => writeFileSync(path, text);
    if (old && readFileSync(path, 'utf8') === text) return undefined;
    const target = realPath(path);
    const temporary = join(dirname(target), `.bqn2js-${process.pid}-${temporaries.length}.tmp`);
    mkdirSync(dirname(target), { recursive: true });
    temporaries.push(temporary);
    writeFileSync(temporary, text);
    if (old) chmodSync(temporary, old.mode);
    return () => moveOver(temporary, target);
  }

  try {
    const moves = files.map((file) => writing(file.path, () => stage(file)));
    moves.forEach((move, i) => move && writing(files[i].path, move));
  } finally {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
  }
}
