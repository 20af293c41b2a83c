// Finding and reading files, for the system values, the compiler and the command alike.
import type { Script } from '../values/script.ts';
import { decodeText } from './encoding.ts';
import { attempt, needModule } from './host.ts';

/** The absolute, simplified form of a path that is relative to the script's folder, or else the working folder. */
export const resolvePath = (script: Pick<Script, 'path'>, path: string): string =>
  needModule('path', `Finding "${path}"`).resolve(script.path ?? '', path);

/** A file's bytes. `who` begins the message of a failure. */
export function readBytes(path: string, who?: string): Uint8Array<ArrayBuffer> {
  const fs = needModule('fs', who ?? `Reading "${path}"`);
  const file = attempt(`${who ? `${who}: cannot` : 'Cannot'} read "${path}"`, () => fs.readFileSync(path));
  return new Uint8Array(file.buffer, file.byteOffset, file.length);
}

/** A file's text, with its line ends as they are. */
export const readText = (path: string): string => decodeText(readBytes(path), path);
