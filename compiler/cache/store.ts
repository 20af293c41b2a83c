// The cache of compiled code. It only ever saves time, so any failure to read is a miss, and any to write is ignored.
import { needModule } from '../../runtime/system/host.ts';
import { decodeEntry, digest, encodeEntry } from './entry.ts';
import { cacheFolder, GROUP_BYTES, makeFolder, makeRoom } from './folder.ts';

/** A hash of the package's code, which the build writes into the files for Node. Bundles have none, and no cache. */
declare const BQN2JS_BUILD: string | undefined;

/** All that an entry depends on, besides the build and the engine. */
export type Key = readonly (string | boolean)[];

/** An entry that is read is marked as used, if it has not been for this long. */
const HOUR = 3_600_000;

/** Bun and Deno give the versions of a Node that they resemble, but their bytecode is their own. */
export function engine(): string {
  const { node, v8, bun, deno } = process.versions;
  return [node, v8, bun && `bun${bun}`, deno && `deno${deno}`, process.platform, process.arch]
    .filter(Boolean)
    .join('-');
}

function withEntry<T>(key: Key, use: (folder: string, name: string, keyBytes: Buffer) => T): T | undefined {
  if (typeof BQN2JS_BUILD !== 'string') return undefined;
  try {
    const folder = cacheFolder();
    if (folder === undefined) return undefined;
    const keyBytes = Buffer.from(JSON.stringify([BQN2JS_BUILD, engine(), ...key]));
    return use(folder, `${digest(keyBytes)}.bqn2js`, keyBytes);
  } catch {
    return undefined;
  }
}

export const hasCache = (): boolean => withEntry([], () => true) ?? false;

export const readEntry = (key: Key): Buffer[] | undefined =>
  withEntry(key, (folder, name, keyBytes) => {
    const fs = needModule('fs', 'The cache');
    const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
    const path = `${folder}/${name}`;
    if (!fs.existsSync(path)) return undefined;
    const file = fs.openSync(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
    try {
      const { uid, mode, mtimeMs } = fs.fstatSync(file);
      // An entry is code that will be run, so nobody else may have been able to write it.
      if (process.geteuid && (uid !== process.geteuid() || mode & 0o022)) return undefined;
      const [stored, ...parts] = decodeEntry(fs.readFileSync(file)) ?? [];
      if (!stored?.equals(keyBytes)) return undefined;
      if (Date.now() - mtimeMs > HOUR) withEntry(key, () => fs.utimesSync(path, new Date(), new Date()));
      return parts;
    } finally {
      fs.closeSync(file);
    }
  });

/** Writes the entry beside its place and then moves it in, so that a reader sees all of one entry or of another. */
export const writeEntry = (key: Key, parts: readonly Uint8Array[]): void =>
  withEntry(key, (folder, name, keyBytes) => {
    const fs = needModule('fs', 'The cache');
    const bytes = encodeEntry([keyBytes, ...parts]);
    if (bytes.length > GROUP_BYTES) return;
    makeFolder(folder);
    makeRoom(folder, name, bytes.length);
    const temporary = `${folder}/${name}.${process.pid}_${Math.random().toString(36).slice(2)}`;
    try {
      fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: 0o600 });
      fs.renameSync(temporary, `${folder}/${name}`);
    } catch {
      fs.unlinkSync(temporary);
    }
  });
