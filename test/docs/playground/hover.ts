// The tooltip for the token under the pointer.
import { expect, test } from 'vitest';
import { hoverAt } from '../../../compiler/language/index.ts';
import { MARK, PHONE, type Open } from './support.ts';

const PROGRAM = `# <b>Nine</b> numbers.
grid ← 3‿3⥊↕9
# @type {(x: Float64Array) => number}
Total ⇐ {+´𝕩×𝕩}`;

export function testHover(open: Open) {
  test('says what the language service does, as text, on either half of a token', async () => {
    const { page, write, text } = await open();
    await write(PROGRAM);
    await page.evaluate(() => document.fonts.ready);
    const expected = {
      grid: /3‿3[^]*<b>Nine<\/b>/,
      '⥊': /Reshape[^]*\\z/,
      Total: /is a nest/,
      '𝕩': /𝕩/u,
      '×': /Multiply/,
    };
    for (const [token, pattern] of Object.entries(expected)) {
      const said = hoverAt(PROGRAM, PROGRAM.indexOf(token))
        ?.paragraphs.map((paragraph) => paragraph.text)
        .join();
      expect(said).toMatch(pattern);
      const box = await page.locator('#editor .cm-line').getByText(token, { exact: true }).first().boundingBox();
      for (const x of [box.x + 2, box.x + box.width - 2]) {
        await page.mouse.move(x, box.y + box.height / 2);
        await text('.hover > *').toBe(said);
        expect(await page.locator('main b').count()).toBe(0);
        await page.mouse.move(0, 0);
        await text('.hover').toBe('');
      }
    }
  });

  test('answers while a program runs, with no network, and goes at an edit', async () => {
    const { page, write, text } = await open();
    await write('{𝕩+1}•_while_ 1 ⊑↕1');
    await page.keyboard.press('Control+Enter');
    await page.context().setOffline(true);
    await page.hover('#editor .function:text-is("↕")');
    await text('.hover').toContain('Range');
    expect(await page.innerText('#status')).toBe('Running…');
    await page.keyboard.type(' ');
    await text('.hover').toBe('');
  });

  test("stands beside an error's message, in a program that does not parse", async () => {
    const { page, write, text } = await open();
    await write('1⌽');
    await page.hover(MARK);
    await text('.hover').toContain('Rotate');
    await text('.cm-tooltip-lint').toMatch(/\S/);
  });

  test('comes at a tap, and fits a phone', async () => {
    const { page, write, text, isInside } = await open(PHONE);
    await write(`${'1+'.repeat(12)}1⍋1`);
    await page.tap('#editor .function:text-is("⍋")');
    await text('.hover').toContain('Bins Up');
    await isInside('.cm-tooltip-hover', 'html').toBe(true);
  });
}
