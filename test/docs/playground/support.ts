// The playground, built and served as `npm run playground` does it, in Chromium.
import { join } from 'node:path';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launch } from '../../support/browser.js';
import { Project, root } from '../../support/project.ts';

export const MARK = '#editor .cm-lintRange-error';

export const PHONE = { viewport: { width: 340, height: 700 }, isMobile: true, hasTouch: true };

export type Open = ReturnType<typeof usePlayground>;

/**
 * Gives the function that opens the page, at a `fragment`, with Playwright's options for a new browser profile.
 * Vite refuses two builds of a project at once, so only one test file may call this.
 */
export function usePlayground() {
  let browser, server;
  beforeAll(async () => {
    const project = new Project();
    const [source, outDir] = [join(root, 'docs/playground'), project.path('site')];
    await project.node(join(root, 'node_modules/vite/bin/vite.js'), 'build', source, '--outDir', outDir);
    server = await preview({ root: source, build: { outDir }, preview: { host: '127.0.0.1', port: 0 } });
    browser = await launch();
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return async ({ fragment = '', ...options } = {}) => {
    const profile = await browser.newContext(options);
    const page = await profile.newPage();
    const [problems, requests] = [[], []];
    page.on('pageerror', (error) => problems.push(error));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
    onTestFinished(async () => {
      await profile.close();
      expect(problems).toEqual([]);
    });
    const [url] = server.resolvedUrls.local;
    await page.goto(url + fragment);

    const text = (selector) =>
      expect.poll(() => page.locator(selector).allInnerTexts().then(String), { timeout: 60_000 });
    const write = (code) => page.getByRole('textbox', { name: 'BQN program' }).fill(code);
    const finished = () => text('#status').toMatch(/Done|Failed/);
    return {
      page,
      url,
      requests,
      text,
      write,
      /** Adds to the end of the program. */
      async type(keys) {
        await page.press('#editor .cm-content', 'ControlOrMeta+End');
        await page.keyboard.type(keys);
      },
      /** The programs in local storage, oldest first. */
      stored: () =>
        page.evaluate(() =>
          Object.keys(localStorage)
            .sort()
            .map((key) => JSON.parse(localStorage[key])),
        ),
      code: () => text('#editor .cm-content'),
      async run(code) {
        if (code !== undefined) await write(code);
        await page.click('#run');
        await finished();
        return page.innerText('#result');
      },
      async choose(name) {
        await page.getByRole('button', { name: 'Examples' }).click();
        await page.locator('#menu').getByRole('button', { name }).click();
      },
      finished,
      /** Whether all of one element lies within another's box, to the pixel. */
      isInside: (inner, outer) =>
        expect.poll(
          async () => {
            const [a, b] = await Promise.all([inner, outer].map((selector) => page.locator(selector).boundingBox()));
            const spare = [a.x - b.x, a.y - b.y, b.x + b.width - a.x - a.width, b.y + b.height - a.y - a.height];
            return Math.min(...spare) > -1;
          },
          { message: `${inner} in ${outer}`, timeout: 10_000 },
        ),
    };
  };
}
