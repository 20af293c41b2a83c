// Where the cache is, and how it is kept small. Its files fall into sixteen groups by the first digit of their names.
// Each group has limits of its own, so that a write looks at only a sixteenth of the files.
import { codeOf, findModule, needModule } from '../../runtime/system/host.ts';

export const GROUP_BYTES = 16 * 2 ** 20;
export const GROUP_FILES = 64;

/** Entries, and the temporary files that a killed process may leave. Anything else in the folder is not ours. */
const OURS = /^[0-9a-f]{16}\.bqn2js(\.\w+)?$/;

/** Undefined if there is to be no cache. */
export function cacheFolder(): string | undefined {
  const path = findModule('path');
  if (!path) return undefined;
  const { BQN2JS_CACHE: chosen, XDG_CACHE_HOME: shared, LOCALAPPDATA: local } = process.env;
  if (chosen !== undefined) return chosen ? path.resolve(chosen) : undefined;
  if (shared && path.isAbsolute(shared)) return path.join(shared, 'bqn2js');
  if (process.platform === 'win32' && local) return path.join(local, 'bqn2js', 'Cache');
  const home = process.env.HOME ?? needModule('os', 'The cache').homedir();
  if (!path.isAbsolute(home)) return undefined;
  return path.join(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'bqn2js');
}

/** Node's recursive `mkdir` never returns on a file system, such as /proc, that refuses with ENOENT. */
export function makeFolder(folder: string): void {
  const fs = needModule('fs', 'The cache');
  if (fs.existsSync(folder)) return;
  const parent = needModule('path', 'The cache').dirname(folder);
  if (parent !== folder) makeFolder(parent);
  try {
    fs.mkdirSync(folder, 0o700);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

/** Removes the oldest files of `name`'s group, until it has room for an entry of that name and this many bytes. */
export function makeRoom(folder: string, name: string, bytes: number): void {
  const fs = needModule('fs', 'The cache');
  const others = fs.readdirSync(folder).flatMap((other) => {
    const path = `${folder}/${other}`;
    const stats =
      other[0] === name[0] && other !== name && OURS.test(other) && fs.lstatSync(path, { throwIfNoEntry: false });
    return stats && stats.isFile() ? { path, size: stats.size, used: stats.mtimeMs } : [];
  });
  for (const [i, { path, size }] of others.sort((a, b) => b.used - a.used).entries()) {
    bytes += size;
    if (bytes > GROUP_BYTES || i + 1 >= GROUP_FILES) fs.rmSync(path, { force: true });
  }
}
