// The REPL in a pseudo-terminal.
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { Project } from '../../support/project.ts';
import { atTerminal, hasScript } from '../../support/terminal.ts';

const [CTRL_C, CTRL_D, UP, LEFT] = ['\x03', '\x04', '\x1b[A', '\x1b[D'];
/** The REPL asks for marked pastes each time that it takes the terminal back. */
const READY = '\x1b[?2004h';

async function open(project = new Project(), variables = {}) {
  const child = atTerminal('exec "$NODE" "$CLI" repl', project, variables);
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  const shown = () => stripVTControlCharacters(screen).replaceAll('\r', '');
  const until = (check) => expect.poll(check, { timeout: 30_000, interval: 10 });
  /** Types, and waits for some text and, unless the code is to keep running, for the next prompt. */
  async function type(keys, expected, running = false) {
    screen = '';
    child.stdin.write(keys);
    await until(shown).toContain(expected);
    if (!running) await until(() => screen.lastIndexOf(READY) > screen.lastIndexOf('\x1b[?2004l')).toBe(true);
  }
  await until(shown).toContain('Ctrl-D leaves');
  return { type, shown, leave: async (keys) => (child.stdin.write(keys), (await once(child, 'exit'))[0]) };
}

describe.skipIf(!hasScript)('the REPL at a terminal (needs util-linux script)', { retry: 1 }, () => {
  test('makes glyphs of typed backslashes, and not of pasted ones', async () => {
    const { type, leave } = await open();
    await type('{\\q\\x}1\\ 2\r', '\n⟨ 2 1 ⟩\n');
    await type(`3${LEFT}\\d\r`, '\n⟨ 0 1 2 ⟩\n');
    await type('"\\\\d\\y"\r', '\n"\\d\\y"\n');
    await type('\x1b[200~a←⟨\r"\\d"⟩\r≠⊑a\r\x1b[201~', '\n2\n');
    expect(await leave(CTRL_D)).toBe(0);
  });

  test('keeps its variables through Ctrl-C, in a loop, an import or an unfinished entry', async () => {
    const project = new Project({ 'lib.bqn': '•Out "in" ⋄ •GetLine@' });
    const { type, leave } = await open(project);
    await type('a←40\r', '\n40\n');
    await type('{𝕩+1}•_while_ 1⎊0 •Show a+1\r', '\n41\n', true);
    await type(CTRL_C, 'Interrupted');
    await type('•Import "lib.bqn"\r', '\nin\n', true);
    await type(CTRL_C, 'Interrupted');
    await type('•Import "lib.bqn"\r', '\nin\n', true);
    await type('typed\r', '"typed"');
    await type(`(1+\rrest${CTRL_C}a+2\r`, '\n42\n');
    expect(await leave('•Exit 3\r')).toBe(3);
  });

  test('remembers lines from one run to the next', async () => {
    const project = new Project();
    const first = await open(project);
    await first.type('6×7\r', '\n42\n');
    await first.leave(CTRL_D);
    const second = await open(project);
    await second.type(`${UP}+1\r`, '\n48\n');
    expect(project.read('.bqn2js_history')).toBe('6×7\n6×7+1\n');
  });

  test('works without its history file, and shortens a long result', async () => {
    const { type } = await open(new Project(), { BQN2JS_HISTORY: 'absent/history' });
    await type('1+1\r', 'The history will not be saved in "absent/history"');
    await type('↕1e7\r', ' 2499 ⟩\nOnly the start of this array of shape ⟨10000000⟩ is shown');
  });

  test('starts again when the heap is full', async () => {
    const { type } = await open(new Project(), { NODE_OPTIONS: '--max-old-space-size=64' });
    await type('{⟨𝕩,𝕩⟩}•_while_ 1 0\r', 'started again');
    await type('6×7\r', '\n42\n');
  });
});
