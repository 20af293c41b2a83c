import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bundlerTests, webpackTests } from '../support/bundling.ts';
import { accessTests, serve } from '../support/serving.ts';
import { bin, COMPILER, create, installed, library, scriptsIn, visit, visitFolder } from './support.ts';

describe('Rspack', () => {
  bundlerTests('rspack', create);
  webpackTests('rspack', '@rspack/core', create);
});

describe('the development server of Vite 7', () => accessTests('vite7', create));

test.each(['--turbopack', '--webpack'])('Next.js with %s', async (bundler) => {
  const project = create({
    ...library,
    'next.config.js': `import bqn from 'bqn2js/webpack';
      export default {
        output: 'export',
        experimental: { cpus: 1 },
        turbopack: {
          root: ${JSON.stringify(installed)},
          rules: {
            '*.bqn': { loaders: ['bqn2js/loader'], as: '*.js' },
            '*.{js,jsx,ts,tsx}': { loaders: ['bqn2js/loader'], condition: { content: /['"]bqn2js['"]/ } },
          },
        },
        webpack: (config) => (config.plugins.push(bqn()), config),
      };`,
    'app/layout.jsx': 'export default function Layout({ children }) { return <html><body>{children}</body></html> }',
    'app/page.jsx': `import { Norm } from '../lib/stats.bqn'; import data from '../lib/read.bqn'; import Button from './button.jsx';
      export default function Page() { return <main>{Norm([3, 4])} {data} <Button /></main> }`,
    'app/button.jsx': `'use client';
      import { useState } from 'react'; import { bqn } from 'bqn2js'; import { Norm } from '../lib/stats.bqn';
      export default function Button() {
        const [n, set] = useState(1);
        return <button onClick={() => set(Norm(new Float64Array(1e4).fill(3)))}>{bqn\`+´↕\${n}\`}</button>;
      }`,
  });
  await project.output(bin('next'), 'build', bundler);
  const scripts = scriptsIn(project.path('out'));
  expect(scripts.includes(COMPILER), 'the compiler').toBe(false);
  expect(scripts.includes('INSPECT_MAX_BYTES'), 'a polyfill of Buffer').toBe(false);
  const page = await visitFolder(project.path('out'), "script-src 'self' 'unsafe-inline'");
  expect(await page.textContent('main')).toBe('5 found 0');
  await expect
    .poll(async () => (await page.click('button'), page.textContent('button')), { timeout: 30_000 })
    .toBe('44850');
});

const components = {
  svelte: {
    plugin: "import { svelte as framework } from '@sveltejs/vite-plugin-svelte';",
    rule: "{ test: /\\.svelte$/, loader: 'svelte-loader' }",
    main: "import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: document.body });",
    forms: {
      runes:
        '<script>\nimport { bqn } from "bqn2js";\nlet n = $state(4);\nconst sum = $derived(bqn`+´↕${n}`);\n</script>\n<button onclick={() => n++}>{sum} {bqn`2×${n}`}</button>',
      legacy:
        '<script>\nimport { bqn } from "bqn2js";\nlet n = 4;\n$: sum = bqn`+´↕${n}`;\n</script>\n<button on:click={() => n++}>{sum} {bqn`2×${n}`}</button>',
    },
  },
  vue: {
    plugin: "import framework from '@vitejs/plugin-vue';",
    rule: "{ test: /\\.vue$/, loader: 'vue-loader' }",
    main: "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('div');",
    forms: Object.fromEntries(
      ['js', 'ts'].map((lang) => [
        lang,
        `<script setup lang="${lang}">\n` +
          'import { bqn } from "bqn2js";\nimport { computed, ref } from "vue"; const n = ref(4);\nconst sum = computed(() => bqn`+´↕${n.value}`);\n</script>\n<template><button @click="n++">{{ sum }} {{ bqn`2×${n}` }}</button></template>',
      ]),
    ),
  },
};

describe.each(Object.entries(components))('tags in a .%s file', (name, { plugin, rule, main, forms }) => {
  const app = (text) =>
    create({
      'vite.config.js': `${plugin} import bqn from 'bqn2js/vite'; export default { plugins: [bqn(), framework()], logLevel: 'warn' }`,
      'svelte.config.js': 'export default {}',
      'index.html': '<div></div><script type="module" src="main.js"></script>',
      'main.js': main,
      [`App.${name}`]: text,
    });

  async function check(folder) {
    expect(scriptsIn(folder).includes(COMPILER), 'the compiler').toBe(false);
    const page = await visitFolder(folder);
    expect(await page.textContent('button')).toBe('6 8');
    await page.click('button');
    await expect.poll(() => page.textContent('button')).toBe('10 10');
  }

  test.each(Object.keys(forms))('are compiled by Vite: %s', async (form) => {
    const project = app(forms[form]);
    expect(await project.exec(bin('vite'), ['build'])).toMatchObject({ status: 0, stderr: '' });
    await check(project.path('dist'));
  });

  test('are compiled by webpack', async () => {
    const project = app(Object.values(forms)[0]);
    project.write({ 'dist/index.html': project.read('index.html') });
    const printed =
      await project.script(`import webpack from 'webpack'; import bqn from 'bqn2js/webpack'; import { VueLoaderPlugin } from 'vue-loader';
      const plugins = [bqn(), ${name === 'vue' ? 'new VueLoaderPlugin()' : ''}];
      webpack({ mode: 'production', entry: './main.js', plugins, module: { rules: [${rule}] }, performance: false },
        (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`);
    expect(printed).toBe('webpack compiled successfully\n');
    await check(project.path('dist'));
  });

  test('work in development', async () => {
    const page = await visit(await serve(app(Object.values(forms)[0]), 'vite'));
    expect(await page.textContent('button')).toBe('6 8');
  });

  test('have their errors reported at their place', async () => {
    const { status, stderr } = await app(Object.values(forms)[0].replace('2×', 'nothing×')).exec(bin('vite'), [
      'build',
    ]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`App\\.${name}:6:\\d+[^]*<button`))]);
  });
});

test('Vite 7, which bundles dependencies with esbuild', async () => {
  const project = create({
    'vite.config.js': `import bqn from 'bqn2js/vite'; export default { plugins: [bqn()] }`,
    'index.html': '<script type="module" src="main.js"></script>',
    'node_modules/dep/package.json': '{"name":"dep","type":"module","main":"index.js"}',
    'node_modules/dep/index.js': "export { default } from './a.bqn'",
    'node_modules/dep/a.bqn': '+´↕5',
    'main.js':
      "import ten from 'dep'; import { bqn } from 'bqn2js'; document.body.innerHTML = `<p>${bqn`1+${ten}`}</p>`",
  });
  expect(await (await visit(await serve(project, 'vite7'))).textContent('p')).toBe('11');
});

test('a sibling package in a pnpm workspace', async () => {
  const project = create({
    'pnpm-workspace.yaml': 'packages: [app, lib]',
    'lib/package.json': '{"name":"lib","version":"1.0.0"}',
    'app/package.json': JSON.stringify({
      type: 'module',
      dependencies: { lib: 'workspace:*', bqn2js: `file:${join(installed, 'bqn2js.tgz')}` },
    }),
    'app/main.js': `import { Norm } from 'lib/stats.bqn'; console.log(Norm([3, 4]))`,
    ...library,
  });
  // Out of reach of the packages that are installed above it.
  const folder = mkdtempSync(join(tmpdir(), 'bqn2js-pnpm-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(project.folder, folder, { recursive: true });
  project.folder = folder;
  project.write({ 'app/bundle.js': project.read('bundle.js') });
  await project.output(bin('pnpm'), 'install', '--ignore-scripts', '--store-dir', project.path('.store'));
  project.folder = project.path('app');
  project.link(['vite', 'webpack', 'esbuild']);
  for (const name of ['vite', 'webpack', 'esbuild']) {
    await project.node('bundle.js', name, 'main.js');
    expect(await project.node(`out/${name}.js`), name).toBe('5\n');
  }
});
