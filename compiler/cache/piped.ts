// Source that comes through a pipe is often kept off the disk on purpose, so it is never put in the cache.
import { needModule } from '../../runtime/system/host.ts';
import { ANONYMOUS } from '../files.ts';

/** Whether the source of this name is standard input, a pipe, a device, or a shell's deleted file for a here-document. */
export function isPiped(file: string): boolean {
  if (file === ANONYMOUS) return true;
  const fs = needModule('fs', 'The cache');
  try {
    const found = fs.statSync(file, { throwIfNoEntry: false });
    return !!found && !(found.isFile() && found.nlink > 0);
  } catch {
    return true;
  }
}
