// •SH
import { chmodSync, existsSync } from 'node:fs';
import { afterEach, describe, test, vi } from 'vitest';
import { expectError, expectSame } from '../../support/bqn.ts';
import { Project } from '../../support/project.ts';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** Makes the system seem to lack these programs. */
function hide(...names: string[]): void {
  const fs = process.getBuiltinModule('node:fs');
  const { accessSync } = fs;
  vi.spyOn(fs, 'accessSync').mockImplementation((path, mode) =>
    accessSync(names.some((name) => String(path).endsWith(`/${name}`)) ? '/absent/program' : path, mode),
  );
}

describe.each([
  ['with bash', []],
  ['with only sh', ['bash']],
  ['with no shell', ['bash', 'sh']],
])('%s', (_, hidden) => {
  test('a program is given its arguments as they are, and gives its status and output', () => {
    hide(...hidden);
    expectSame('•SH "printf"‿"%s|"‿"$HOME; `é` *"‿""‿"-n"', '⟨0,"$HOME; `é` *||-n|",""⟩');
    expectSame('•SH <"true"', '⟨0,"",""⟩');
    expectSame('{stdin⇐"é"} •SH "sh"‿"-c"‿"cat >&2; exit 127"', '⟨127,"","é"⟩');
    expectSame('1⊑{raw⇐1,stdin⇐@+⟨200⟩} •SH ⟨"cat"⟩', '@+⟨200⟩');
    expectSame('≠¨1↓{stdin⇐1e6⥊"a"} •SH "sh"‿"-c"‿"head -c 300000 /dev/zero >&2; cat"', '1e6‿3e5');
    expectSame('{stdin⇐1e6⥊"a"} •SH "sh"‿"-c"‿"kill -9 $$"', '⟨137,"",""⟩');
    expectSame('1⊑•SH "sh"‿"-c"‿"(sleep 0.05; printf b) & printf a"', '"ab"');
  });

  test('what cannot be run is an error', () => {
    hide(...hidden);
    const project = new Project({ plain: '' });
    for (const name of ['bqn2js-no-such-program', 'exit', '-c'])
      expectError(`•SH <"${name}"`, /cannot run .*no such file/);
    for (const name of ['plain', '.']) expectError(`•SH <"${project.path(name)}"`, /cannot run .*permission denied/);
    expectError('•SH "printf"‿"\\377"', /not valid UTF-8/);
    expectError('•SH "echo"‿(@+⟨55296⟩)', /surrogate/);
    expectError('•SH "echo"‿⟨@⟩', /cannot run "echo"/);
    expectError('•SH 1‿1⥊<"true"', /a list of strings/);
  });

  test.runIf(process.platform === 'linux' && !hidden.includes('sh'))(
    'its streams are pipes, and it has no others',
    () => {
      hide(...hidden);
      expectSame('{stdin⇐"hi"} •SH "cat"‿"/dev/stdin"', '⟨0,"hi",""⟩');
      expectSame(
        '•SH "sh"‿"-c"‿"for x in a b; do printf $x >/dev/stdout; printf $x$x >/dev/stderr; done"',
        '⟨0,"ab","aabb"⟩',
      );
      expectSame(
        '1⊑•SH "sh"‿"-c"‿"for n in 0 1 2 3 4 5; do [ -p /dev/fd/$n ] && printf $n; [ -S /dev/fd/$n ] && printf s; done"',
        '"012"',
      );
    },
  );

  test.runIf(process.platform === 'linux')('a signal that Node has no name for', () => {
    hide(...hidden);
    const source = '•SH "sh"‿"-c"‿"kill -34 $$"';
    if (hidden.includes('sh')) expectError(source, /"sh" was ended by a signal/);
    else expectSame(source, '⟨162,"",""⟩');
  });
});

test('a program is found by the path, whatever its name', () => {
  const project = new Project({ 'a=b c': '#!/bin/sh\nprintf "$1" >/dev/stdout', cat: '#!/bin/sh\nprintf mine' });
  for (const name of ['a=b c', 'cat']) chmodSync(project.path(name), 0o755);
  vi.stubEnv('PATH', project.folder);
  expectSame('1⊑¨•SH¨⟨"a=b c"‿"x", ⟨"cat"⟩⟩', '"x"‿"mine"');
});

test.runIf(existsSync('/bin/bash'))('the environment is passed on, and none of it is run', () => {
  const project = new Project({ startup: 'echo ran' });
  const variables = { 'odd-name.1': 'a b', BASH_ENV: project.path('startup'), 'BASH_FUNC_echo%%': '() { :; }' };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  const names = Object.keys(variables).map((name) => `"${name}"`);
  expectSame(`•SH "printenv"‿${names.join('‿')}`, `⟨0,"${Object.values(variables).join('\n')}\n",""⟩`);
});
