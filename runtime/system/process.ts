// The program and what is around it: its arguments, its place, its platform and other programs.
import { items, list } from '../arrays/elements.ts';
import { fromString } from '../arrays/text.ts';
import { fail } from '../values/errors.ts';
import { findField, namespaceOf } from '../values/namespaces.ts';
import type { Script } from '../values/script.ts';
import { isNamespace, type Namespace, type Value } from '../values/types.ts';
import { asBytes, asList, asString, expected, monadic, named } from './define.ts';
import { exit } from './exit.ts';
import { attempt, findModule, needModule } from './host.ts';
import { flushOutput } from './output.ts';
import { fromByteText, fromUTF8, toUTF8 } from './strings.ts';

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

export const systemSH = /* @__PURE__ */ named('•SH', (x, w) => {
  const { spawnSync } = needModule('child_process', '•SH');
  const [command, ...args] = items(asList(x, '•SH', 'a list of strings')).map((word) => asString(word, '•SH'));
  if (!command) fail('•SH: the first string must name a program');
  if (w !== undefined && !isNamespace(w)) expected('•SH', 'a namespace of options on the left', w);
  const raw = findField(w ?? 0, 'raw') ?? 0;
  if (raw !== 0 && raw !== 1) expected('•SH', '0 or 1 for raw', raw);
  const stdin = findField(w ?? 0, 'stdin') ?? list([]);
  const input = raw ? asBytes(stdin, '•SH') : toUTF8(asString(stdin, '•SH'), '•SH');
  flushOutput();
  const { status, signal, stdout, stderr } = attempt(`•SH: cannot run "${command}"`, () => {
    const result = spawnSync(command, args, { input, maxBuffer: Infinity });
    // A program that ran and left its input unread has an error too, which is no failure.
    if (!result.stdout) throw result.error;
    return result;
  });
  const text = (bytes: Uint8Array): Value =>
    raw ? fromByteText(bytes) : fromUTF8(bytes, `•SH: what "${command}" printed`, 'The option raw⇐1 gives bytes');
  const code = signal ? 128 + needModule('os', '•SH').constants.signals[signal] : (status as number);
  return list([code, text(new Uint8Array(stdout)), text(new Uint8Array(stderr))]);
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
