// The Vite example and bundled BQN in real Chromium.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launch } from '../support/browser.js';
import { Project, root } from '../support/project.ts';

const local = { host: '127.0.0.1', port: 0 };

describe.skipIf(!chromiumPath)('in Chromium (skipped where there is none)', { retry: 1 }, () => {
  let browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(() => browser?.close());

  function example(name = 'image-filter') {
    const project = new Project({}, ['bqn2js']);
    cpSync(join(root, 'docs/examples', name), project.folder, { recursive: true });
    return { project, config: { root: project.folder, logLevel: 'silent' } };
  }

  async function open(server) {
    const page = await browser.newPage();
    onTestFinished(async () => {
      await page.close();
      await server.close();
    });
    await page.goto(server.resolvedUrls.local[0]);
    return page;
  }

  const corner = (page) =>
    expect.poll(
      () => page.evaluate(() => [...document.querySelector('canvas').getContext('2d').getImageData(5, 5, 1, 1).data]),
      { timeout: 30_000 },
    );

  async function tryFilters(page) {
    await corner(page).toEqual([20, 40, 90, 255]);
    const corners = { Grey: [39, 39, 39], Posterize: [0, 0, 85], Edges: [0, 0, 0], Invert: [235, 215, 165] };
    for (const [filter, colour] of Object.entries(corners)) {
      await page.selectOption('select', filter);
      await corner(page).toEqual([...colour, 255]);
    }
  }

  test('the example works in development, and an edit to a .bqn file or to its import arrives', async () => {
    const { project, config } = example();
    const tag = "import { bqn } from 'bqn2js'; document.title = bqn`⌽${'tag'}`;";
    project.write({ 'main.js': project.read('main.js') + tag });
    const page = await open(await (await createServer({ ...config, server: local })).listen());
    await tryFilters(page);
    expect(await page.title()).toBe('gat');
    expect(
      await page.evaluate(() =>
        performance
          .getEntries()
          .map(({ name }) => name)
          .join(),
      ),
    ).not.toMatch(/compiler|acorn|deps\/bqn2js\.js/);

    project.write({
      'top.bqn': '200',
      'filters.bqn': `top←•Import "top.bqn"\n${project.read('filters.bqn').replace('255-3', 'top-3')}`,
    });
    await corner(page).toEqual([180, 160, 110, 255]);
    project.write({ 'top.bqn': '(100' });
    await expect.poll(() => page.locator('vite-error-overlay .frame').textContent()).toContain('1 | (100');
    // Vite's watcher drops a change that follows another within 50 ms.
    await page.waitForTimeout(200);
    project.write({ 'top.bqn': '100' });
    await corner(page).toEqual([80, 60, 10, 255]);
  });

  test.each([
    ['in development', async (config) => (await createServer({ ...config, server: local })).listen()],
    ['built', async (config) => (await build(config), preview({ ...config, preview: local }))],
  ])('the audio example writes into the buffers of a real AudioWorklet, %s', async (_, start) => {
    const page = await open(await start(example('audio-worklet').config));
    // A sine's peak of 1 becomes drive÷1+drive.
    for (const [drive, peak] of [
      ['3', '0.75'],
      ['19', '0.95'],
    ]) {
      await page.fill('input', drive);
      await page.click('button');
      await expect.poll(() => page.textContent('output'), { timeout: 30_000 }).toBe(`Peak: ${peak}`);
    }
  });

  const serve = async (project) => {
    const config = { root: project.folder, logLevel: 'silent', server: local };
    return open(await (await createServer(config)).listen());
  };
  const site = {
    'vite.config.js': `import bqn from 'bqn2js/vite'; export default { plugins: [bqn()] }`,
    'index.html': '<script type="module" src="main.js"></script>',
  };

  test('in development, a dependency and a sibling package may import .bqn files, and share their imports', async () => {
    const sibling = new Project({ 'a.bqn': '+´↕5' });
    const project = new Project(
      {
        ...site,
        'node_modules/dep/package.json': '{"name":"dep","type":"module","main":"index.js"}',
        'node_modules/dep/index.js':
          "import { bqn } from 'bqn2js'; export { default } from './a.bqn'; export const six = bqn`2×3`",
        'node_modules/dep/a.bqn': '•Import "count.bqn"',
        'node_modules/dep/count.bqn': 'n←0 ⋄ {n+↩𝕩}',
        'own.bqn': '•Import "node_modules/dep/count.bqn"',
        'main.js': `import count, { six } from 'dep'; import own from './own.bqn'; import ten from '${sibling.path('a.bqn')}';
          document.title = [count(1), own(1), six, ten];`,
      },
      ['bqn2js'],
    );
    const tab = await serve(project);
    await expect.poll(() => tab.title(), { timeout: 30_000 }).toBe('1,2,6,10');
  });

  test('in development, creating a missing import clears its error', async () => {
    const project = new Project(
      {
        ...site,
        'a.bqn': '(•Import "new/b.bqn") + {𝕩 ? •Import "c.bqn"; 0}≠•args',
        'main.js': `import a from './a.bqn'; document.title = a;`,
      },
      ['bqn2js'],
    );
    const tab = await serve(project);
    await expect
      .poll(() => tab.locator('vite-error-overlay .message-body').textContent(), { timeout: 30_000 })
      .toContain('b.bqn');
    project.write({ 'new/b.bqn': '42' });
    await expect.poll(() => tab.title().catch(() => 'reloading'), { timeout: 30_000 }).toBe('42');
    expect(await tab.locator('vite-error-overlay').count()).toBe(0);
  });

  test.each([
    ['allows WebAssembly', "'wasm-unsafe-eval'", true],
    ['forbids eval and WebAssembly', '', false],
  ])('a build works, in a worker too, under a policy that %s', async (_, allowed, hasWasm) => {
    const { project, config } = example();
    project.write({
      'sum.bqn': '{+´1+𝕩×𝕩}',
      'worker.js': `import sum from './sum.bqn'; import { bqn } from 'bqn2js'; postMessage(sum(bqn\`↕1e5\`));`,
      'main.js': `${project.read('main.js')}
        new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = (e) => (document.title = e.data);
        try { new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)); window.hasWasm = true } catch { window.hasWasm = false }`,
    });
    await build(config);
    const headers = { 'Content-Security-Policy': `default-src 'self' data:; script-src 'self' ${allowed}` };
    const page = await open(await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } }));
    await tryFilters(page);
    await expect.poll(() => page.title(), { timeout: 30_000 }).toBe('333328333450000');
    expect(await page.evaluate(() => window.hasWasm)).toBe(hasWasm);
  });
});
