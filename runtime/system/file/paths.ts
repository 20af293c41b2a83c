// The fields of •file that work on paths as text, and touch no file.
import { list } from '../../arrays/elements.ts';
import { fromString } from '../../arrays/text.ts';
import { fail } from '../../values/errors.ts';
import type { Script } from '../../values/script.ts';
import type { Fn, Value } from '../../values/types.ts';
import { asString, named, takesNoLeft, wellFormed } from '../define.ts';
import { findModule, needModule } from '../host.ts';

const isSeparator = (char: string | undefined): boolean => char === '/' || (!!char && char === findModule('path')?.sep);

/** Joins two paths and keeps every `.` and `..`, whose meaning depends on symbolic links. */
export function join(base: string, path: string): string {
  if (!base || path[0] === '/' || findModule('path')?.isAbsolute(path)) return path;
  return !path || isSeparator(base.at(-1)) ? base + path : `${base}/${path}`;
}

/** The absolute form of the path `x`, which is relative to the script's folder, or else the working folder. */
export const locate = (script: Script, x: Value, who: string): string =>
  join(script.path ?? needModule('path', who).resolve(), wellFormed(asString(x, who), who));

/** A field of •file. `run` is given the name that begins its messages. */
export const fileField = (name: string, run: (who: string, x: Value, w?: Value) => Value): Fn =>
  named(`(file).${name}`, (x, w) => run(`•file.${name}`, x, w));

export const monadicField = (name: string, run: (who: string, x: Value) => Value): Fn =>
  fileField(name, (who, x, w) => (w === undefined ? run(who, x) : takesNoLeft(who)));

export const fileAt = (script: Script): Fn =>
  fileField('At', (who, x, w) =>
    fromString(w === undefined ? locate(script, x, who) : join(asString(w, who), asString(x, who))),
  );

/** Where the last name in a path begins. */
function nameStart(path: string, end = path.length): number {
  while (end && !isSeparator(path[end - 1])) end--;
  return end;
}

function parentOf(who: string, x: Value): string {
  const path = asString(x, who) || fail(`${who}: the path is empty`);
  const root = findModule('path')?.parse(path).root ?? (path[0] === '/' ? '/' : '');
  return path.slice(0, Math.max(root.length, nameStart(path, path.length - 1))) || './';
}

/** The base name and the extension. A leading dot, as in ".profile", begins no extension. */
function nameOf(who: string, x: Value): [string, string] {
  const path = asString(x, who);
  const name = path.slice(nameStart(path)) || fail(`${who}: the path "${path}" does not end in a name`);
  const dot = name === '..' ? 0 : name.lastIndexOf('.');
  return dot > 0 ? [name.slice(0, dot), name.slice(dot)] : [name, ''];
}

export const fileName = (): Fn => monadicField('Name', (who, x) => fromString(nameOf(who, x).join('')));

export const fileParent = (): Fn => monadicField('Parent', (who, x) => fromString(parentOf(who, x)));

export const fileBaseName = (): Fn => monadicField('BaseName', (who, x) => fromString(nameOf(who, x)[0]));

export const fileExtension = (): Fn => monadicField('Extension', (who, x) => fromString(nameOf(who, x)[1]));

export const fileParts = (): Fn =>
  monadicField('Parts', (who, x) => list([parentOf(who, x), ...nameOf(who, x)].map(fromString)));
