// The program and what is around it: its arguments, its place and its platform.
import { list } from '../arrays/elements.ts';
import { fromString } from '../arrays/text.ts';
import { fail } from '../values/errors.ts';
import { namespaceOf } from '../values/namespaces.ts';
import type { Script } from '../values/script.ts';
import type { Namespace, Value } from '../values/types.ts';
import { monadic } from './define.ts';
import { exit } from './exit.ts';
import { findModule, needModule } from './host.ts';
import { flushOutput } from './output.ts';

export const systemArgs = (script: Script): Value =>
  script.args ?? list((globalThis.process?.argv ?? []).slice(2).map(fromString));

export const systemPath = (script: Script): Value =>
  fromString(script.path ?? fail('•path: this code is not in a folder that is known'));

export const systemName = (script: Script): Value =>
  fromString(script.name ?? fail('•name: this code is not in a file'));

export const systemState = (script: Script): Value =>
  list([systemPath(script), systemName(script), systemArgs(script)]);

export function systemWdpath(): Value {
  const path = needModule('path', '•wdpath');
  return fromString(path.join(path.resolve(), path.sep));
}

export const systemExit = /* @__PURE__ */ monadic('•Exit', (x) => {
  flushOutput();
  return exit(typeof x === 'number' && (x | 0) === x ? x & 255 : 0);
});

/** A test holds this to the version in package.json. */
const VERSION = '0.1.0';

function platform(): Namespace {
  const usual: Record<string, string> = {
    win32: 'windows',
    darwin: 'macos',
    x64: 'x86-64',
    ia32: 'x86',
    arm64: 'aarch64',
  };
  const show = (name = 'unknown'): Value => fromString(usual[name] ?? name);
  const os = findModule('os');
  return namespaceOf({
    os: show(os?.platform()),
    environment: show('javascript'),
    cpu: namespaceOf({ arch: show(os?.arch()) }),
    bqn: namespaceOf({ impl: show('bqn2js'), implVersion: show(VERSION) }),
  });
}

export const systemPlatform = /* @__PURE__ */ platform();
