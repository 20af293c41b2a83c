// Vite applies `server.fs` only to the files that it reads itself. This applies it to those that the compiler reads.
import { relative } from 'node:path';
import type { DevEnvironment } from 'vite';
import { fail } from '../../runtime/values/errors.ts';
import { inOneMessage, isFailure } from './failure.ts';
import { realPath } from './files.ts';
import type { Access } from './rollup-hooks.ts';

export async function accessIn({ config }: DevEnvironment): Promise<Access> {
  const { isFileLoadingAllowed, normalizePath } = await import('vite');
  const serves = (file: string): boolean => isFileLoadingAllowed(config, normalizePath(file));

  /** As for a module that JavaScript imports, `deny` holds and `allow` does not. */
  function isDenied(file: string): boolean {
    const path = normalizePath(file);
    const server = { ...config.server, fs: { ...config.server.fs, allow: [path] } };
    return !isFileLoadingAllowed(Object.create(config, { server: { value: server } }), path);
  }

  return {
    serves,
    checkImport(file) {
      if ([file, realPath(file)].some(isDenied)) fail(`Cannot read "${file}": Vite's server.fs.deny forbids it`);
    },
    censor(error) {
      if (!isFailure(error) || serves(config.resolve.preserveSymlinks ? error.id : realPath(error.id))) return error;
      config.logger.error(inOneMessage(error).message);
      // A message may quote names and text as well.
      const message = `${relative('', error.id)} has an error. It is outside server.fs.allow, so only Vite's terminal shows the rest`;
      return Object.assign(new Error(message), { name: error.name, stack: '' });
    },
  };
}
