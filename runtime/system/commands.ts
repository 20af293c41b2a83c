// •SH: running another program to its end.
import type { SpawnSyncReturns } from 'node:child_process';
import { items, list } from '../arrays/elements.ts';
import { fail } from '../values/errors.ts';
import { findField } from '../values/namespaces.ts';
import { isArray, isNamespace, type Value } from '../values/types.ts';
import { asBytes, asList, asString, expected, named, wellFormed } from './define.ts';
import { attempt, needModule } from './host.ts';
import { flushOutput } from './output.ts';
import { fromByteText, fromUTF8, toUTF8 } from './strings.ts';

/**
 * Node gives a child sockets, which Linux cannot open as /dev/stdin or /dev/stdout, and drops the number of a signal that
 * it has no name for. So there a shell puts pipes between, and writes the status to descriptor 3. The program's words are
 * its "$@", and so never code. Its $0 is cat. Its own remarks, such as "Killed", go nowhere.
 */
const RELAY = '"$0" | { { { (exec "$@" 2>&5 3>&- 4>&- 5>&- 6>&-); echo $? >&3; } | "$0" >&6; } 5>&1 | "$0" >&4; } 6>&1';

/** The file that the system would run for this name, if there is one. */
function findProgram(name: string, folders: string): string | undefined {
  const [fs, path] = [needModule('fs', '•SH'), needModule('path', '•SH')];
  return (name.includes('/') ? [name] : folders.split(':').map((folder) => path.resolve(folder, name))).find((file) => {
    try {
      fs.accessSync(file, fs.constants.X_OK);
      return fs.statSync(file).isFile();
    } catch {
      return false;
    }
  });
}

/** The words that start the relay. There are none for a program that cannot be run, so that the system says why. */
function relayFor(command: string): string[] | undefined {
  const { platform, env } = globalThis.process;
  const usual = '/usr/bin:/bin';
  if (platform !== 'linux' || command[0] === '-' || !findProgram(command, env.PATH ?? usual)) return undefined;
  const [bash, sh, cat] = ['bash', 'sh', 'cat'].map((name) => findProgram(name, `${usual}:${env.PATH ?? usual}`));
  // dash drops the variables whose names it could not use. With these flags bash passes on all, and runs none.
  const shell = bash ? [bash, '--norc', '-p'] : sh && [sh];
  return shell && cat ? [...shell, '-c', RELAY, cat] : undefined;
}

function statusOf(command: string, { status, signal, output }: SpawnSyncReturns<Buffer>): number {
  if (output[3]?.length) return Number(output[3].toString());
  if (status !== null) return status;
  const number = signal && needModule('os', '•SH').constants.signals[signal];
  return 128 + (number || fail(`•SH: "${command}" was ended by a signal whose number Node does not tell`));
}

function runProgram(words: string[], input: Uint8Array): [status: number, stdout: Buffer, stderr: Buffer] {
  const relay = relayFor(words[0]);
  const [file, ...args] = [...(relay ?? []), ...words];
  const result = needModule('child_process', '•SH').spawnSync(file, args, {
    input,
    maxBuffer: Infinity,
    stdio: relay ? ['pipe', 'pipe', 'ignore', 'pipe', 'pipe'] : 'pipe',
  });
  // A program that ran and left its input unread has an error too, which is no failure.
  if (!result.stdout) throw result.error;
  return [statusOf(words[0], result), result.stdout, result.output[relay ? 4 : 2] as Buffer];
}

export const systemSH = /* @__PURE__ */ named('•SH', (x, w) => {
  needModule('child_process', '•SH');
  const given = isArray(x) && !x.shape.length ? x : asList(x, '•SH', 'a list of strings');
  const words = items(given).map((word) => wellFormed(asString(word, '•SH'), '•SH'));
  const command = words[0] || fail('•SH: the first string must name a program');
  if (w !== undefined && !isNamespace(w)) expected('•SH', 'a namespace of options on the left', w);
  const raw = findField(w ?? 0, 'raw') ?? 0;
  if (raw !== 0 && raw !== 1) expected('•SH', '0 or 1 for raw', raw);
  const stdin = findField(w ?? 0, 'stdin') ?? list([]);
  const input = raw ? asBytes(stdin, '•SH') : toUTF8(asString(stdin, '•SH'), '•SH');
  flushOutput();
  const [status, stdout, stderr] = attempt(`•SH: cannot run "${command}"`, () => runProgram(words, input));
  const text = (bytes: Uint8Array): Value =>
    raw ? fromByteText(bytes) : fromUTF8(bytes, `•SH: what "${command}" printed`, 'The option raw⇐1 gives bytes');
  return list([status, text(new Uint8Array(stdout)), text(new Uint8Array(stderr))]);
});
