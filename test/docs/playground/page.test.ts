import { describe, expect, test } from 'vitest';
import { GLYPH_OF_KEY } from '../../../compiler/syntax/keyboard.ts';
import { EXAMPLES } from '../../../docs/playground/examples/index.ts';
import { fromFragment } from '../../../docs/playground/share.ts';
import { chromiumPath } from '../../support/browser.js';
import { testComposition } from './composition.ts';
import { testHover } from './hover.ts';
import { testLayout } from './layout.ts';
import { VERSION_1 } from './links.ts';
import { MARK, PHONE, usePlayground } from './support.ts';

describe.skipIf(!chromiumPath)('the playground (needs Chromium)', { retry: 1 }, () => {
  const open = usePlayground();

  describe('layout', () => testLayout(open));
  describe('composed text', () => testComposition(open));
  describe('hover', () => testHover(open));

  test('takes glyphs from keys and buttons, and shows the result, the JavaScript and the report', async () => {
    const { page, write, code, text } = await open();
    await write('');
    await page.keyboard.type('Norm\\[{\\_+\\5\\x\\=\\x}\nNorm 3\\ 4 #\\\\d\\y');
    await page.getByRole('button', { name: '⌽ Reverse / Rotate (type \\q)' }).click();
    await code().toBe('Norm←{√+´𝕩×𝕩}\nNorm 3‿4 #\\d\\y⌽');
    await page.keyboard.press('Control+Enter');
    await text('#result').toBe('5');
    await text('#editor .function').toBe('Norm,√,+,×,Norm');
    await text('#editor .modifier1').toBe('´');

    await write('Halve←{1+𝕩÷2}');
    await text('#javascript').toMatch(/^import [^]* from "bqn2js[^]*\* 0\.5/);
    await write('{⟨1+𝕩÷2,𝕩×0⟩}');
    await page.getByRole('tab', { name: 'Optimiser' }).click();
    await text('#report').toMatch(/Loops fused: 1[^]*Rules fired: \d[^]*Rules withheld: 1\s+1:10\s+a×0/);
    await page.locator('#report button').last().click();
    expect(await page.evaluate(() => String(getSelection()))).toBe('×');
    await write('# @type {(x: Int8Array) => number}\nF⇐{+´∧𝕩}');
    await text('#report').toMatch(/F is a nest of[^]*2:6\s+F calls the runtime for sortUp/);
    await write('{⟨1+𝕩÷2,𝕩×0⟩}');
    await page.uncheck('#optimize');
    await text('#report').toContain('Loops fused: none');
  });

  test('marks errors as they are typed and as they happen', async () => {
    const { write, run, text } = await open();
    await write('total←1\n{𝕩+𝕩×totl}');
    await text(MARK).toBe('totl');
    await text('#problem').toContain('Undefined name totl');
    expect(await run('•Out "before"\n{𝕩‿𝕩⊏𝕩} ↕2‿2')).toMatch(/^before\s+Error: ⊏[^]*playground.bqn:2:5/);
    await text(MARK).toBe('⊏');
    expect(await run('•BQN "1+"∾"↕@"')).toContain('Error: ↕');
    await text(MARK).toBe('•BQN');
    expect(await run('•FChars "a"')).toContain('not available in a browser');
    expect(await run('{1+𝕊𝕩}0')).toContain('Stack overflow');
    await write('1');
    await text(MARK).toBe('');
  });

  test('stops endless loops, even one that prints, and then runs again with no network', async () => {
    const { page, url, requests, write, run, text } = await open();
    await page.evaluate(() => document.fonts.ready);
    expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
    await page.context().setOffline(true);
    const loaded = requests.length;

    await write('{𝕩+1}•_while_ 1 •Show 7');
    await page.click('#run');
    await text('#result').toBe('7\n');
    await page.click('#stop');
    await text('#status').toBe('Stopped');
    await write('{•Show 𝕩+1}•_while_ 1 0');
    await page.click('#run');
    await text('#result .note').toContain('printed more');
    await page.keyboard.press('Escape');
    await text('#status').toBe('Stopped');
    expect(await run('6×7')).toBe('42');
    expect(await run('↕1e7')).toContain('Only the start');
    expect(await run('•Exit 3')).toContain('status 3');
    expect(requests).toHaveLength(loaded);
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBeLessThanOrEqual(2);
  });

  test('closes the menu on Escape, and stops the program only on the next', async () => {
    const { page, write, text } = await open();
    await write('{𝕩+1}•_while_ 1 0');
    await page.click('#run');
    await page.getByRole('button', { name: 'Examples' }).click();
    await page.keyboard.press('Escape');
    await page.locator('#menu').waitFor({ state: 'hidden' });
    expect(await page.innerText('#status')).toBe('Running…');
    await page.keyboard.press('Escape');
    await text('#status').toBe('Stopped');
  });

  test('says that a link has not been run only until it is', async () => {
    for (const run of [(page) => page.click('#run'), (page) => page.keyboard.press('Control+Enter')]) {
      const { page, text, finished } = await open({ fragment: VERSION_1.fragment });
      await text('#notice:visible').toContain('has not been run');
      await run(page);
      await finished();
      expect(await page.isVisible('#notice')).toBe(false);
    }
  });

  test('has an example with a signature, whose JavaScript is one plain loop', async () => {
    const { page, choose, text, isInside } = await open();
    await choose('A signature');
    await text('#javascript').toMatch(
      /function Loudness\(samples\)[^]*for \(let i[^]*samples\[i\][^]*export \{Loudness/,
    );
    await isInside('#javascript .cm-line:has-text("for (") >> text=for', '#javascript').toBe(true);
    const code = await page.innerText('#javascript');
    expect(code.match(/for \(/g)).toHaveLength(1);
    expect(code).not.toMatch(/kernel|formula|\$at/i);
  });

  test('keeps markup as text', async () => {
    const { page, run, text } = await open();
    expect(await run('•Out "<b>a</b>" ⋄ "<b>c</b>"')).toMatch(/^<b>a<\/b>\s+"<b>c<\/b>"$/);
    await text('#javascript').toContain('b>c');
    expect(await page.locator('main b').count()).toBe(0);
    expect(await run('"<b>d</b>"!0')).toContain('Error: <b>d</b>');
    await page.hover(MARK);
    await text('.cm-tooltip-lint').toBe('<b>d</b>');
    await page.getByRole('button', { name: 'Examples' }).click();
    await text('#menu').toContain('"<b>d</b>"!0');
    expect(await page.locator(':is(main, #menu) b').count()).toBe(0);
  });

  test('opens a link without running it, and makes one', async () => {
    const { page, code, text, run, write } = await open({ fragment: VERSION_1.fragment });
    await code().toBe(VERSION_1.program.code);
    await text('#javascript').toContain('systemOut');
    expect([await page.innerText('#result'), await page.innerText('#status')]).toEqual([
      'Press Run to see the result.',
      '',
    ]);
    expect(await page.isChecked('#simd')).toBe(false);
    expect(await run()).toMatch(/^é𝕩\s+45$/u);

    await write('⌽"𝕨 & #"');
    await expect.poll(() => page.url(), { timeout: 30_000 }).not.toContain('#');
    await page.click('#share');
    await text('#notice').toContain('holds the whole program');
    const other = await open({ fragment: new URL(await page.inputValue('#link')).hash });
    await other.code().toBe('⌽"𝕨 & #"');
  });

  test('loses no code to a link, whole or damaged, an example or a reload', async () => {
    const { page, url, code, text, write, choose } = await open();
    await write('"mine"');
    await page.goto(url + VERSION_1.fragment.slice(0, -9));
    await text('#notice').toContain('damaged');
    await page.goto(`${url}#v9.later`);
    await page.reload();
    await text('#notice').toContain('has version 9');
    await code().toBe('"mine"');
    await page.goto(url + VERSION_1.fragment);
    await code().toBe(VERSION_1.program.code);
    await write('"theirs"');
    await choose('Game of Life');
    await page.reload();
    await code().toBe('"theirs"');
    await choose('"mine"');
    await code().toBe('"mine"');
  });

  test('keeps every draft of the first format, and makes no copies', async () => {
    const { page, code, choose, type, stored } = await open();
    const old = Array.from({ length: 40 }, (_, i) => ({
      code: `"é𝕩"\n${i}`,
      optimize: true,
      simd: false,
      timed: true,
    }));
    await page.evaluate((programs) => {
      for (const [i, program] of programs.entries())
        localStorage[`bqn2js.draft.v1.${1.7e12 + i}.0.25`] = JSON.stringify(program);
    }, old);
    await choose('Game of Life');
    await page.uncheck('#simd');
    await type('x');
    await page.keyboard.press('Backspace');
    expect(await stored()).toEqual(old);

    for (const key of 'ab') {
      await page.reload();
      await type(key);
    }
    await page.click('#share');
    await page.waitForURL(/#/);
    await page.reload();
    await page.getByText('came from a link').waitFor();
    await type('c');
    await code().toBe('"é𝕩"\n39abc');
    expect(await stored()).toEqual(old.with(39, { ...old[39], code: '"é𝕩"\n39abc' }));
  });

  test('starts and deletes drafts', async () => {
    const { page, code, write, stored } = await open();
    const codes = async () => (await stored()).map((program) => program.code);
    await write('"one"');
    await page.getByRole('button', { name: 'New' }).click();
    await page.keyboard.type('2');
    await code().toBe('2');
    expect(await codes()).toEqual(['"one"', '2']);

    await page.getByRole('button', { name: 'Examples' }).click();
    const [two, one] = await page.locator('.draft').all();
    for (const row of [one, two]) await row.getByRole('button', { name: 'Delete' }).click();
    expect(await codes()).toEqual([]);
    await two.getByRole('button', { name: 'Undo' }).click();
    await page.keyboard.press('Escape');
    await write('22');
    expect(await codes()).toEqual(['22']);
  });

  test('keeps the edits of two tabs to one draft', async () => {
    const { page, url, write, type, stored } = await open();
    await write('1');
    const other = await page.context().newPage();
    await other.goto(url);
    await other.getByRole('textbox', { name: 'BQN program' }).fill('other');
    await type('2');
    await expect.poll(async () => (await stored()).map((program) => program.code)).toEqual(['other', '12']);
  });

  test('undoes no further than the opening of a program', async () => {
    const { page, code, write, choose, type, stored } = await open();
    await write('"mine"');
    for (const reopen of [() => page.reload(), () => choose('Game of Life').then(() => choose('"mine"'))]) {
      await reopen();
      await type('x');
      for (let i = 0; i < 3; i++) await page.keyboard.press('ControlOrMeta+z');
      await code().toBe('"mine"');
      expect(await stored()).toMatchObject([{ code: '"mine"' }]);
    }
  });

  test('warns of each draft that it cannot save, and holds them until there is room', async () => {
    const { page, code, text, write, choose, stored } = await open();
    await page.evaluate(() => {
      const key = 'bqn2js.draft.v1.1700000000000.0.5';
      for (let length = 0, step = 2 ** 23; step >= 1; step /= 2)
        try {
          localStorage[key] = JSON.stringify({ code: '1'.repeat(length + step) });
          length += step;
        } catch {
          // It is full.
        }
    });
    await write('"one"');
    await text('#notice:visible').toContain('will not save');
    await page.click('#dismiss');
    await write('"one!"');
    await text('#notice:visible').toBe('');
    await choose('Game of Life');
    await write('"two"');
    await text('#notice:visible').toContain('will not save');
    await page.click('#share');
    await text('#notice:visible').toContain('whole program');
    await write('"two!"');
    await text('#notice:visible').toContain('will not save');

    const asked = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    await (await asked).dismiss();
    await choose('Not saved · "one!"');
    await code().toBe('"one!"');
    await page.getByRole('button', { name: 'Examples' }).click();
    await page.getByRole('button', { name: 'Delete' }).last().click();
    await text('#notice:visible').toBe('');
    expect(await stored()).toMatchObject([{ code: '"one!"' }, { code: '"two!"' }]);
  });

  test('offers a link only while it holds the program', async () => {
    const { page, code, write, type } = await open();
    await write('1');
    for (const change of [() => type('2'), () => page.uncheck('#simd')]) {
      await page.click('#share');
      await page.locator('#link').waitFor();
      await change();
      await page.locator('#notice').waitFor({ state: 'hidden' });
      expect(page.url()).not.toContain('#');
    }

    await page.evaluate(() => {
      const permission = new Promise((allow) => Object.assign(window, { allow }));
      navigator.clipboard.writeText = () => permission;
    });
    await page.click('#share');
    await type('3');
    await page.evaluate('allow()');
    await page.locator('#link').waitFor();
    await code().toBe('123');
    expect(await fromFragment(new URL(await page.inputValue('#link')).hash)).toMatchObject({ code: '123' });
  });

  test('runs every example', async () => {
    const { page, choose, finished } = await open();
    const colours = (canvas) =>
      new Set(new Uint32Array(canvas.getContext('2d').getImageData(0, 0, 560, 360).data.buffer)).size;
    for (const name of Object.keys(EXAMPLES)) {
      await choose(name);
      await finished();
      expect(await page.innerText('#status'), name).toContain('Done');
      if (name.includes('picture')) expect(await page.locator('canvas').evaluate(colours)).toBeGreaterThan(30);
      if (name.includes('SIMD')) expect(await page.innerText('table')).toMatch(/SIMD\s+[\d.]+ .?s[^]*Plain loops\s+\d/);
    }
  });

  test('draws every glyph in its own font, one column wide', async () => {
    const { page, run } = await open();
    const glyphs = [...GLYPH_OF_KEY.values(), ...'┌┐└┘─╵╎┆┊␀␡…'];
    await run(`"${glyphs.join('')}"`);
    await page.evaluate(() => document.fonts.ready);
    const devtools = await page.context().newCDPSession(page);
    const { root } = await devtools.send('DOM.getDocument');
    await devtools.send('CSS.enable');
    const { nodeId } = await devtools.send('DOM.querySelector', { nodeId: root.nodeId, selector: '.value' });
    const { fonts } = await devtools.send('CSS.getPlatformFontsForNode', { nodeId });
    expect(fonts).toMatchObject([{ familyName: 'Iosevka', isCustomFont: true, glyphCount: glyphs.length + 2 }]);
    const width = await page.locator('.value').evaluate((value) => {
      const range = new Range();
      range.selectNodeContents(value);
      return [...range.getClientRects()].reduce((sum, rectangle) => sum + rectangle.width, 0);
    });
    expect(width).toBeCloseTo(8 * (glyphs.length + 2), 0);
  });

  test('works by keyboard alone', async () => {
    const { page, write, code, text } = await open();
    await write('1');
    for (const key of ['Tab', 'ArrowRight', 'ArrowRight', 'Enter', '2']) await page.keyboard.press(key);
    await code().toBe('1×2');
    for (const key of ['Shift+Enter', 'Tab', 'Tab', 'Tab', 'ArrowLeft']) await page.keyboard.press(key);
    await text('#result').toBe('2');
    await text('[role=tab][aria-selected=true]:focus').toBe('IR');
  });

  test('fits a phone, in the dark', async () => {
    const { page, write, run } = await open({ ...PHONE, colorScheme: 'dark' });
    await write('2‿80⥊');
    await page.getByRole('button', { name: '↕ Range' }).tap();
    await page.keyboard.type('9');
    expect(await run()).toContain('0 1 2 3');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe('rgb(16, 18, 24)');
  });
});
