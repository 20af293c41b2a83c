// The backslash keys, when text is composed: by dead keys, and by phones' keyboards, which compose whole words.
import { describe, expect, test } from 'vitest';
import { PHONE, type Open } from './support.ts';

const ANDROID =
  'Mozilla/5.0 (Linux; Android 14; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Mobile Safari/537.36';

/** A string is typed. A list is the states of a composition, of which the last is committed. */
type Input = string | string[];

const CASES: [name: string, inputs: Input[], code: string][] = [
  ['a letter', ['\\', ['d', 'd'], '5'], '↕5'],
  ['a glyph of two code units', ['{\\', ['x', 'x'], '}'], '{𝕩}'],
  ['a dead key and a space', ['+\\', ['^', '^'], '-'], '+⎊-'],
  ['a dead key that shows another character', ['a\\', ['´', "'"], '1'], 'a↩1'],
  ['a dead key and a letter that takes no accent', ['a\\', ["'", "'x"]], 'a↩x'],
  ['an accented letter, which is no key', ['\\', ['^', 'ê'], 'd'], '\\êd'],
  ['a word', ['\\', ['d', 'dl', 'dle', 'dlen', 'dlen'], ' '], '↕len '],
  ['a word that is corrected', ['\\', ['s', 'sn', 'dn', 'dn']], '↕n'],
  ['a composed backslash', [['\\', '\\'], 'd'], '↕'],
  ['several pairs, and a backslash that still waits', [['\\', '\\q', '\\q\\d\\\\\\', '\\q\\d\\\\\\'], 'p'], '⌽↕\\π'],
  ['a composition that is cancelled', ['\\', ['^', ''], 'd'], '↕'],
  ['a letter after two backslashes', ['\\\\', ['d', 'd']], '\\d'],
];

export function testComposition(open: Open) {
  describe.each([
    ['a desktop', { hasTouch: true }, false],
    ['Android', { ...PHONE, userAgent: ANDROID }, true],
  ])('on %s', (_name, device, hasEditContext) => {
    async function start() {
      const playground = await open(device);
      const { page } = playground;
      expect(await page.locator('#editor .cm-content').evaluate((box) => !!box.editContext)).toBe(hasEditContext);
      const devtools = await page.context().newCDPSession(page);
      return {
        ...playground,
        clear: () => page.getByRole('button', { name: 'New' }).click(),
        commit: (text: string) => devtools.send('Input.insertText', { text }),
        compose: (text: string) =>
          devtools.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length }),
      };
    }

    test('gives glyphs for keys, and leaves no key behind', async () => {
      const { page, clear, compose, commit } = await start();
      for (const [name, inputs, code] of CASES) {
        await clear();
        for (const input of inputs) {
          if (typeof input === 'string') await page.keyboard.type(input);
          else for (const [i, text] of input.entries()) await (text && i === input.length - 1 ? commit : compose)(text);
        }
        await expect.poll(() => page.textContent('#editor .cm-content'), { message: name, timeout: 10_000 }).toBe(code);
      }
    });

    test('gives the glyph as soon as its composition ends', async () => {
      const { page, clear, compose, commit, code, stored } = await start();
      await clear();
      await page.keyboard.type('\\');
      await compose('d');
      await commit('d');
      await code().toBe('↕');
      expect(await stored()).toMatchObject([{ code: '↕' }]);
    });

    test('runs the glyph when a tap on Run ends the composition', async () => {
      const { page, clear, compose, text } = await start();
      await clear();
      await page.keyboard.type('\\');
      await compose('d');
      await compose('d3');
      await page.tap('#run');
      await text('#result').toBe('⟨ 0 1 2 ⟩');
    });

    test('gives the glyph when a tap on the glyph bar follows the key', async () => {
      const { page, clear, compose, code } = await start();
      await clear();
      await page.keyboard.type('\\');
      await compose('d');
      await page.getByRole('button', { name: '+ Conjugate' }).tap();
      await page.keyboard.type('3');
      await code().toBe('↕+3');
    });

    test('leaves alone text that arrives whole', async () => {
      const { page, clear, commit, code } = await start();
      await clear();
      await commit('"a\\d"');
      await page.keyboard.type('\\d');
      await code().toBe('"a\\d"↕');
    });
  });
}
