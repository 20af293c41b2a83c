// A program that `run` gives a thread meets the same process as a built script does.
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { cli, Project } from '../support/project.ts';
import { atTerminal, hasScript } from '../support/terminal.ts';

describe.each([
  ['under run', [cli, 'run', 'a.bqn']],
  ['in a built script', ['a.js']],
])('%s', { timeout: 60_000 }, (_, args) => {
  async function prepare(js: string, bqn = '•Import "h.cjs"'): Promise<Project> {
    const project = new Project({ 'a.bqn': bqn, 'h.cjs': js, 'sub/input': 'from a file' }, ['koffi']);
    if (args.length === 1) await project.bqn2js('build', 'a.bqn');
    return project;
  }

  test('C, JavaScript and commands share one environment', async () => {
    const project = await prepare(
      'process.env.FROM_JS = "j"; exports.Get = () => process.env.FROM_C;',
      `h←•Import "h.cjs" ⋄ setenv←@•FFI "i32"‿"setenv"‿"*u8:c8"‿"*u8:c8"‿"i32" ⋄ Setenv ⟨"FROM_C"∾@,"c"∾@,1⟩
      •Out (1⊑•SH "printenv"‿"FROM_C"‿"FROM_JS")∾h.Get@`,
    );
    expect(await project.node(...args)).toBe('c\nj\nc\n');
  });

  test('JavaScript reads standard input from a pipe, a socket, a file or nothing', async () => {
    const project = await prepare(`let text = '';
      process.stdin.on('data', (part) => (text += part)).on('end', () => console.log(process.stdin.fd, text));`);
    const shell = (line: string) => project.output('sh', '-c', line, '-', process.execPath, ...args);
    expect(await shell('echo piped | "$@"')).toBe('0 piped\n\n');
    expect(await shell('"$@" <sub/input')).toBe('0 from a file\n');
    expect(await shell('"$@" </dev/null')).toBe('0 \n');
    expect((await project.exec(process.execPath, args, 'sent')).stdout).toBe('0 sent\n');
  });

  test.skipIf(!hasScript)('JavaScript sees a terminal, and reads from it (needs util-linux script)', async () => {
    const project = await prepare(`const { stdin, stdout, stderr } = process;
      stdin.setRawMode(true).once('data', (key) => (console.log('got ' + key), stdin.pause()));
      console.log([stdin.isTTY, stdout.isTTY, stderr.isTTY, stdout.columns, stdout.fd].join());`);
    const child = atTerminal(`stty cols 77; "$NODE" ${args.join(' ').replace(cli, '"$CLI"')}`, project);
    let screen = '';
    child.stdout.on('data', (text) => (screen += text)).once('data', () => child.stdin.write('k'));
    await once(child, 'close');
    expect(screen).toBe('true,true,true,77,1\r\ngot k\r\n');
  });

  test('JavaScript has the arguments, and changes the folder and the umask', async () => {
    const project = await prepare(
      `process.chdir('sub'); process.umask(0o27);
      try { process.chdir('absent') } catch (error) { console.log(error.code, process.umask(), process.argv.at(-1)) }`,
      '•Import "h.cjs" ⋄ •Out •wdpath',
    );
    expect(await project.node(...args, 'last')).toBe(`ENOENT ${0o27} last\n${project.path('sub')}/\n`);
  });

  test('JavaScript hears a signal for as long as it listens', async () => {
    const project = await prepare(`setTimeout(() => {}, 20_000);
      const send = () => process.kill(process.pid, 'SIGTERM');
      process.once('SIGTERM', (name) => (console.log(name), send()));
      send();`);
    expect(await project.exec(process.execPath, args)).toEqual({ status: 'SIGTERM', stdout: 'SIGTERM\n', stderr: '' });
  });

  test('•Exit 0 does not wait for what JavaScript has started', async () => {
    const project = await prepare('setTimeout(() => console.log("late"), 500);', '•Import "h.cjs" ⋄ •Exit 0');
    expect(await project.node(...args)).toBe('');
  });
});
