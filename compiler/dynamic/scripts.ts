// The scripts of code that is compiled as it runs.
import { findModule } from '../../runtime/system/host.ts';
import type { Script } from '../../runtime/values/script.ts';
import type { Value } from '../../runtime/values/types.ts';
import type { Settings } from './load.ts';

const settings = new WeakMap<Script, Settings>();

export const settingsOf = (script: Script): Settings => settings.get(script) ?? {};

export function withSettings(script: Script, inherited: Settings): Script {
  settings.set(script, inherited);
  return script;
}

/** The script of a program's first file or, with no file, of code that runs in the working folder. */
export function firstScript(filename: string | undefined, args: Value | undefined, inherited: Settings): Script {
  const paths = findModule('path');
  const path = paths?.join(filename === undefined ? paths.resolve() : paths.resolve(filename, '..'), paths.sep);
  const name = filename === undefined ? undefined : (paths?.basename(filename) ?? filename);
  return withSettings({ path, name, args, imports: new Map() }, inherited);
}
