// Built modules in hosts that have little besides the language.
import { createServer } from 'node:http';
import { createContext, runInContext } from 'node:vm';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launch } from '../support/browser.js';
import { Project } from '../support/project.ts';

/** Each line reaches for something that a host may lack: kernels, their memory, an encoder, a decoder or a clock. */
const source = `{n←𝕩 ⋄ ⟨
  ¯1⊑+\`128⥊0.5
  +´1+×˜↕n
  ⊑⍋⌽0.5+↕n
  ≠⍷7|↕n
  +´(0=3|↕n)/↕n
  +´{+´𝕩+↕n}¨↕20
  ≠•Repr ⌽"${'aé'.repeat(1000)}"
  ≠•Repr ⌽"${'a'.repeat(2000)}"
  +´@-˜•ToUTF8 "aé€𝕩"
  "aé€𝕩"≡•FromUTF8 @+97‿195‿169‿226‿130‿172‿240‿157‿149‿169
  +´{•FromUTF8⎊1 @+𝕩}¨⟨⟨255⟩, 192‿128, 237‿160‿128, 226‿130⟩
  0.001≤•Delay 0.001
  0≤⊢•_timed •MonoTime@
  ≠(•MakeRand 1).Deal 5
  ≠•rand.Deal 5
  •Import "three.bqn"
  ⊑⎊7 ⟨⟩
⟩}`;
const n = 300_000;
const expected = [
  64,
  n + Number((BigInt(n - 1) * BigInt(n) * BigInt(2 * n - 1)) / 6n),
  n - 1,
  7,
  (n * (n / 3 - 1)) / 2,
  10 * n * (n - 1) + 190 * n,
  2002,
  2002,
  Buffer.from('aé€𝕩').reduce((sum, byte) => sum + byte),
  ...[1, 4, 1, 1, 5, 5, 3, 7],
];

async function bundledForBrowsers() {
  const project = new Project({ 'a.bqn': source, 'three.bqn': '3' }, ['bqn2js', 'esbuild']);
  return project.script(`import { build } from 'esbuild'; import bqn from 'bqn2js/esbuild';
    await build({ entryPoints: ['a.bqn'], bundle: true, platform: 'browser', format: 'esm', plugins: [bqn()] });`);
}

let code;
beforeAll(async () => {
  const project = new Project({ 'a.bqn': source, 'three.bqn': '3' });
  await project.bqn2js('build', 'a.bqn');
  code = project.read('a.js');
});

test.each([
  ['nothing', ''],
  [
    'no WebAssembly or weak references either',
    'delete this.WebAssembly; delete this.WeakRef; delete this.FinalizationRegistry; delete this.SharedArrayBuffer;',
  ],
])('in a context that has %s', (_, removal) => {
  const context = createContext({}, { codeGeneration: { strings: false } });
  runInContext(removal + transformSync(code, { format: 'iife', globalName: 'built' }).code, context);
  expect([...runInContext(`built.default(${n}).toJS()`, context)]).toEqual(expected);
});

test('only a module that turns bytes into text, or text into bytes, has the library for it', async () => {
  const has = async (source) => (await new Project().bqn2js('build', '-e', source)).match(/TextDecoder\(|MIT License/g);
  expect(await has('{•Out •Fmt ⌽𝕩 ⋄ •Exit 0}')).toBeNull();
  expect(await has('•FromUTF8')).toEqual(expect.arrayContaining(['TextDecoder(', 'MIT License']));
});

test('no global is named that a bundler would supply with a polyfill', async () => {
  const project = new Project({ 'a.bqn': '•Out •GetLine •FChars "a" ⋄ •term.OutRaw •ToUTF8 •path ⋄ •Exit 0' });
  await project.bqn2js('build', 'a.bqn');
  const define = { Buffer: 'POLYFILL', process: 'POLYFILL', global: 'POLYFILL' };
  const lines = transformSync(project.read('a.js'), { define }).code.split('\n');
  expect(lines.filter((line) => line.includes('POLYFILL'))).toEqual([]);
});

describe.skipIf(!chromiumPath)('in Chromium (skipped where there is none)', { retry: 1 }, () => {
  let browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(() => browser?.close());

  /** What a page with these scripts sets `result` to. */
  async function resultOf(scripts, headers = {}) {
    const files = { '': '<script type="module" src="main.js"></script>', 'a.js': code, ...scripts };
    const server = createServer(({ url }, response) => {
      const type = url === '/' ? 'text/html' : 'text/javascript';
      response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8`, ...headers }).end(files[url.slice(1)]);
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    const page = await browser.newPage();
    onTestFinished(async () => {
      await page.close();
      server.close();
    });
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const result = () => page.evaluate(() => window.result);
    await expect.poll(result, { timeout: 30_000 }).toBeDefined();
    return result();
  }

  test.each([
    ['as it is built', async () => code],
    ['from a bundler that prefers files for browsers', bundledForBrowsers],
  ])('in an AudioWorklet, %s', async (_, module) => {
    const result = await resultOf({
      'a.js': await module(),
      'worklet.js': `import f from './a.js';
        registerProcessor('bqn', class extends AudioWorkletProcessor {
          process(_, [[samples]]) {
            try { samples.set(f(${n}).toJS().map((x, i) => +(x === ${JSON.stringify(expected)}[i]))) } catch { samples.fill(-1) }
          }
        });`,
      'main.js': `const context = new OfflineAudioContext(1, 128, 44100);
        await context.audioWorklet.addModule('worklet.js');
        new AudioWorkletNode(context, 'bqn').connect(context.destination);
        window.result = [...(await context.startRendering()).getChannelData(0)].slice(0, ${expected.length});`,
    });
    expect(result).toEqual(expected.map(() => 1));
  });

  test('under a strict policy, WebAssembly is tried once', async () => {
    // Reports arrive in order, so that of the image comes after all the others.
    const main = `import f from './a.js';
      const blocked = [];
      document.addEventListener('securitypolicyviolation', ({ blockedURI }) => {
        if (blockedURI === 'data') window.result = { values, blocked };
        else if (!blockedURI.endsWith('favicon.ico')) blocked.push(blockedURI);
      });
      const values = f(${n}).toJS();
      setTimeout(() => (new Image().src = 'data:,'));`;
    const result = await resultOf({ 'main.js': main }, { 'Content-Security-Policy': "default-src 'self'" });
    expect(result).toEqual({ values: expected, blocked: ['wasm-eval'] });
  });
});
