// What can be seen of the playground, on a wide screen and on a phone.
import { describe, expect, test } from 'vitest';
import { MARK, PHONE, type Open } from './support.ts';

const SCREENS = { 'a wide screen': { viewport: { width: 1280, height: 720 } }, 'a phone': PHONE };

export function testLayout(open: Open) {
  describe.each(Object.entries(SCREENS))('on %s', (_name, screen) => {
    test('hides code that scrolls beneath the line numbers', async () => {
      const { page, write } = await open(screen);
      await write(`"${'█'.repeat(300)}"`);
      await page.evaluate(() => document.fonts.ready);
      const numbersAt = async (left: number) => {
        await page.locator('#editor .cm-scroller').evaluate((scroller, left) => scroller.scrollTo(left, 0), left);
        return page.screenshot({ clip: await page.locator('#editor .cm-gutters').boundingBox() });
      };
      expect((await numbersAt(200)).equals(await numbersAt(0))).toBe(true);
    });

    test.each(['600‿20⥊↕7', '20‿600⥊↕7', '•Show¨↕60 ⋄ 600‿20⥊↕7'])('fits the picture of %s', async (code) => {
      const { page, run, isInside } = await open(screen);
      for (const timed of [false, true]) {
        await page.setChecked('#timed', timed);
        await run(code);
        await isInside('canvas', '#result').toBe(true);
        await isInside('figcaption', '#result').toBe(true);
        const { width, height } = await page.locator('canvas').boundingBox();
        expect(Math.max(width, height)).toBeGreaterThan(200);
      }
      await isInside('table', '#outcome').toBe(true);
    });

    test('shows the times beside a long and wide value, and only for the run that took them', async () => {
      const { page, run, isInside } = await open(screen);
      await page.check('#timed');
      await run('40‿60⥊"ab"‿1');
      await isInside('table', '#outcome').toBe(true);
      await page.uncheck('#timed');
      await run();
      expect(await page.locator('table').count()).toBe(0);
    });

    test.each(['1‿2+1‿2‿3', 'undefined'])('scrolls to the error in %s when it is run', async (fault) => {
      const { page, write, run, finished, isInside } = await open(screen);
      const filler = '•Show 1\n'.repeat(200);
      await write(`${filler}${'1+'.repeat(100)}${fault}\n${filler}`);
      await page.keyboard.press('ControlOrMeta+Home');
      await run();
      await isInside(MARK, '#editor .cm-scroller').toBe(true);
      await isInside('#result .error .wrapped', '#result').toBe(true);
      await page.press('#editor .cm-content', 'ControlOrMeta+End');
      await page.keyboard.press('Control+Enter');
      await finished();
      await isInside(MARK, '#editor .cm-scroller').toBe(true);
    });
  });

  test('does not scroll to an error while the program is typed', async () => {
    const { page, write, text } = await open();
    await write(`${'1\n'.repeat(200)}missing`);
    await page.keyboard.press('ControlOrMeta+Home');
    await page.keyboard.type('\n');
    await text('#problem').toContain('playground.bqn:202:1');
    expect(await page.locator('#editor .cm-scroller').evaluate((scroller) => scroller.scrollTop)).toBeLessThan(20);
  });
}
