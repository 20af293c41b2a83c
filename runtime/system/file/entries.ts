// The fields of •file that ask about files and folders, or make, move and remove them.
import type { Stats } from 'node:fs';
import { items, list } from '../../arrays/elements.ts';
import { fromString } from '../../arrays/text.ts';
import { fail } from '../../values/errors.ts';
import type { Script } from '../../values/script.ts';
import type { Fn, Value } from '../../values/types.ts';
import { asList, asNatural, expected, needsLeft } from '../define.ts';
import { attempt, codeOf, needModule } from '../host.ts';
import { fromUTF8 } from '../strings.ts';
import { fileField, join, locate, monadicField } from './paths.ts';

type FileSystem = typeof import('node:fs');

const onPath = (script: Script, who: string, x: Value, run: (fs: FileSystem, path: string) => Value): Value => {
  const fs = needModule('fs', who);
  const path = locate(script, x, who);
  return attempt(`${who}: cannot use "${path}"`, () => run(fs, path));
};

const action = (script: Script, name: string, run: (fs: FileSystem, path: string) => Value): Fn =>
  monadicField(name, (who, x) => onPath(script, who, x, run));

const query = (script: Script, name: string, read: (stats: Stats) => number): Fn =>
  action(script, name, (fs, path) => read(fs.statSync(path)));

export const fileExists = (script: Script): Fn => action(script, 'Exists', (fs, path) => +fs.existsSync(path));

/** The letters are in the order of POSIX's type codes, the top four bits of the mode. */
export const fileType = (script: Script): Fn =>
  action(script, 'Type', (fs, path) => '?pc?d?b?f?l?s???'[(fs.lstatSync(path).mode >> 12) & 15]);

export const fileCreated = (script: Script): Fn =>
  query(script, 'Created', (stats) => (stats.birthtimeMs || stats.ctimeMs) / 1000);

export const fileAccessed = (script: Script): Fn => query(script, 'Accessed', (stats) => stats.atimeMs / 1000);

export const fileModified = (script: Script): Fn => query(script, 'Modified', (stats) => stats.mtimeMs / 1000);

export const fileSize = (script: Script): Fn => query(script, 'Size', (stats) => stats.size);

/** Node's own decoding would give a name that is no file's, or another's. */
const fromName = (bytes: Uint8Array, what: string): Value => fromUTF8(new Uint8Array(bytes), what, 'Rename it');

export const fileRealPath = (script: Script): Fn =>
  action(script, 'RealPath', (fs, path) =>
    fromName(fs.realpathSync.native(path, 'buffer'), `•file.RealPath: a name in the real path of "${path}"`),
  );

export const fileList = (script: Script): Fn =>
  action(script, 'List', (fs, path) =>
    list(fs.readdirSync(path, 'buffer').map((name) => fromName(name, `•file.List: the name "${name}" in "${path}"`))),
  );

export const fileCreateDir = (script: Script): Fn =>
  action(script, 'CreateDir', (fs, path) => (fs.mkdirSync(path), fromString(path)));

export const fileRemove = (script: Script): Fn => action(script, 'Remove', (fs, path) => (fs.unlinkSync(path), 1));

/** `rmSync` may empty a folder before it finds that it cannot remove it, so every refusal comes first. */
export const fileRemoveDir = (script: Script): Fn =>
  monadicField('RemoveDir', (who, x) =>
    onPath(script, who, x, (fs, path) => {
      // An empty path would name the script's own folder.
      if (!asList(x, who).size) fail(`${who}: the path is empty`);
      const { dir, base } = needModule('path', who).parse(path);
      if (/^\.{0,2}$/.test(base)) fail(`${who}: "${path}" does not end in a folder's own name`);
      // With a separator at its end, the path of a link would name what it links to.
      if (!fs.lstatSync(join(dir, base)).isDirectory()) fail(`${who}: "${path}" is not a folder`);
      try {
        // The system checks the permissions, and for a mount point, before it looks inside.
        fs.rmdirSync(path);
      } catch (error) {
        if (codeOf(error) !== 'ENOTEMPTY' && codeOf(error) !== 'EEXIST') throw error;
        // The path as given may lead through what is being removed.
        fs.rmSync(fs.realpathSync.native(path, 'buffer'), { recursive: true });
      }
      return 1;
    }),
  );

/** Moves or copies the file `x` to `w`, which must not exist. */
const transfer = (script: Script, name: string, method: 'renameSync' | 'copyFileSync'): Fn =>
  fileField(name, (who, x, w) => {
    const fs = needModule('fs', who);
    const [from, to] = [x, w ?? needsLeft(who)].map((path) => locate(script, path, who));
    attempt(`${who}: cannot ${name.toLowerCase()} "${from}" to "${to}"`, () => {
      if (fs.lstatSync(to, { throwIfNoEntry: false })) fail(`${who}: "${to}" already exists`);
      fs[method](from, to);
    });
    return fromString(to);
  });

export const fileRename = (script: Script): Fn => transfer(script, 'Rename', 'renameSync');

export const fileCopy = (script: Script): Fn => transfer(script, 'Copy', 'copyFileSync');

/** A list of natural numbers that is read, after being set if there is a left argument. */
const setting = (
  script: Script,
  name: string,
  read: (stats: Stats) => number[],
  set: (fs: FileSystem, path: string, numbers: number[]) => void,
): Fn =>
  fileField(name, (who, x, w) =>
    onPath(script, who, x, (fs, path) => {
      if (w !== undefined) {
        const { length } = read(fs.statSync(path));
        const numbers = items(asList(w, who)).map((number) => asNatural(number, who));
        if (numbers.length !== length) expected(who, `${length} numbers on the left`, w);
        set(fs, path, numbers);
      }
      return list(read(fs.statSync(path)));
    }),
  );

export const filePermissions = (script: Script): Fn =>
  setting(
    script,
    'Permissions',
    ({ mode }) => [6, 3, 0].map((shift) => (mode >> shift) & 7),
    (fs, path, digits) => {
      for (const digit of digits) if (digit > 7) expected('•file.Permissions', 'numbers up to 7', digit);
      // The sticky and set-id bits are no part of the three numbers, and stay as they are.
      fs.chmodSync(path, (fs.statSync(path).mode & 0o7000) | parseInt(digits.join(''), 8));
    },
  );

export const fileOwner = (script: Script): Fn =>
  setting(
    script,
    'Owner',
    ({ uid, gid }) => [uid, gid],
    (fs, path, [user, group]) => fs.chownSync(path, user, group),
  );
