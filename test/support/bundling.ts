// What every bundler's plugin must do.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { importsJavaScript } from './javascript.ts';
import { Project, savedForms } from './project.ts';

export const importsOfSavedForms = Object.keys(savedForms)
  .map((name, i) => `import v${i} from './${name}'; console.log(JSON.stringify(v${i}));`)
  .join('\n');
export const sorted = (text) => text.trim().split('\n').sort();
export const savedOutput = sorted('7\n"a\\nb"\n'.repeat(Object.keys(savedForms).length));

/** Two modules that reach one counter by different paths. With arguments, a file is evaluated afresh. */
export const sharedState = {
  files: {
    'lib/counter.bqn': 'n←0 ⋄ Next⇐{n+↩𝕩}',
    'lib/by-way.bqn': '•Import "counter.bqn"',
    'twin/counter.bqn': 'n←0 ⋄ Next⇐{n+↩𝕩}',
    'a.bqn': '(•Import "lib/counter.bqn").Next',
    'sub/b.bqn': '(•Import "../lib/by-way.bqn").Next',
    'fresh.bqn': '(⟨⟩ •Import "lib/counter.bqn").Next',
    'twin/a.bqn': '(•Import "counter.bqn").Next',
    'main.js': `import a from './a.bqn'; import b from './sub/b.bqn'; import fresh from './fresh.bqn';
      import twin from './twin/a.bqn'; console.log([a(1), b(10), fresh(100), twin(1000), a(1)].join());`,
  },
  printed: '1,11,100,1000,12\n',
};

const stateImports = [
  `import { Next, Add, Half, table } from './state.bqn';`,
  `import { Use, Read } from './user.bqn';`,
];
const stateUse = `console.log([Next(1), Use(10), Add(100, 2, 3), Read(0), Half(3), table.length].join(' '))`;

/** A file that both languages import, in either order. It has state, signatures, and an export that only defines. */
export const ownState = {
  files: {
    'state.bqn': `•Out "loaded" ⋄ n⇐0 ⋄ table⇐↕3
      Next⇐{n+↩𝕩}
      # @type {(a: number, b: number, c: number) => number}
      Add⇐{n+↩+´𝕩}
      # @type {(x: number) => number}
      Half⇐÷⟜2`,
    'user.bqn': 's←•Import "state.bqn" ⋄ Use⇐{s.Next 𝕩} ⋄ Read⇐{𝕊: •Repr ⟨s.n, s.Add ↕5, s.Half 2‿4, s.table⟩}',
    'js-first.js': stateImports.join('') + stateUse,
    'bqn-first.js': stateImports.toReversed().join('') + stateUse,
  },
  mains: ['js-first.js', 'bqn-first.js'],
  printed: 'loaded\n1 11 116 ⟨116,126,1‿2,0‿1‿2⟩ 1.5 3\n',
};

const TAGGED = "import { bqn } from 'bqn2js'; bqn`1`";

export const asText = {
  files: {
    'a.bqn': '6×7',
    'tagged.js': TAGGED,
    'main.js': `import a from './a.bqn' with { type: 'text' }; import b from './tagged.js' with { type: 'text' };
      console.log(a, b)`,
  },
  printed: `6×7 ${TAGGED}\n`,
};

/** What webpack and Rspack must do besides. */
export function webpackTests(name: string, from: string, create: (files: object) => Project) {
  const build = (project: Project, settings = '', plugin = 'bqn()') =>
    project.script(`import { ${name === 'webpack' ? 'default as webpack' : name} } from '${from}'; import bqn from 'bqn2js/${name}';
      const out = process.cwd() + '/out';
      const compiler = ${name}({
        mode: 'production', optimization: { minimize: false }, entry: './main.js', plugins: [${plugin}], target: 'node',
        output: { path: out, filename: 'main.cjs' }, ${settings}
      });
      compiler.run((error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
        compiler.close(() => {});
      });`);

  const placed = {
    'main.js': `import './src/a.bqn'`,
    'src/a.bqn': '•Out •FChars "data" ⋄ •Import "in/b.bqn"',
    'src/in/b.bqn': '•Out •path',
  };

  test.each([
    ['main.cjs', ''],
    ['deep/main.cjs', ''],
    ['deep/main.js', 'module: true'],
  ])("•path in %s is the source's folder, wherever the project moves", async (file, more) => {
    const project = create(placed);
    await build(
      project,
      `experiments: { outputModule: ${!!more} }, output: { path: out, filename: '${file}', ${more} }`,
    );
    const code = project.read(`out/${file}`);
    expect(code).not.toContain(basename(project.folder));
    const moved = new Project({ [`out/${file}`]: code, 'src/data': 'found' });
    expect(await moved.node(`out/${file}`)).toBe(`found\n${moved.path('src/in/')}\n`);
  });

  test('a bundle for the web holds no path, and needs no page', async () => {
    const project = create({ 'main.js': `import './a.bqn'`, 'a.bqn': '{𝕊: •path}⎊0 @ ⋄ •Show 1' });
    await build(project, `target: 'web'`);
    expect(project.read('out/main.cjs')).not.toContain(basename(project.folder));
    expect(await project.node('out/main.cjs')).toBe('1\n');
  });

  test('gives the text of a file that is imported as text', async () => {
    const project = create(asText.files);
    await build(project);
    expect(await project.node('out/main.cjs')).toBe(asText.printed);
  });

  test('leaves an asset as it is, and compiles a module in spite of a rule for every unknown file', async () => {
    const project = create({
      ...savedForms,
      'a.bqn': '6×7',
      'main.js': `import value from './a.bqn'; import raw from './a.bqn?raw'; import own from './a.bqn?source';
        console.log(value, raw, own, new URL('./little.bqn', import.meta.url).href.endsWith('.bqn'))`,
    });
    const rules = `[{ exclude: /\\.js$/, type: 'asset/resource' }, { resourceQuery: /raw|source/, type: 'asset/source' }]`;
    await build(project, `module: { rules: ${rules} }`);
    expect(await project.node('out/main.cjs')).toBe('42 6×7 6×7 true\n');
    const assets = readdirSync(project.path('out')).filter((file) => file.endsWith('.bqn'));
    expect(assets.map((file) => readFileSync(project.path(`out/${file}`)))).toEqual([savedForms['little.bqn']]);
  });

  test('writes deleted declarations again, although the module is in its cache', async () => {
    const project = create({ 'main.js': `import './a.bqn'`, 'a.bqn': 'Sum⇐+´' });
    const cache =
      name === 'webpack'
        ? `type: 'filesystem', cacheDirectory: out`
        : `type: 'persistent', storage: { type: 'filesystem', directory: out }`;
    const again = () => build(project, `cache: { ${cache} }`, 'bqn({ dts: true })');
    await again();
    await again();
    rmSync(project.path('a.d.bqn.ts'));
    await again();
    expect(project.read('a.d.bqn.ts')).toContain('export declare const Sum');
  });
}

export function bundlerTests(name: string, create: (files: object) => Project) {
  test('reads source however it is saved and named', async () => {
    // Vite takes every # for the start of a fragment, and Vite and webpack every backslash for a separator.
    const odd = [
      'a b.bqn',
      ...(name === 'vite' ? [] : ['c#/d.bqn']),
      ...(/rollup|esbuild/.test(name) ? ['e\\f.bqn'] : []),
    ];
    const specifiers = [...odd, ...(/roll/.test(name) ? [] : ['a b.bqn?v=1'])];
    const project = create({
      ...savedForms,
      ...Object.fromEntries(odd.map((file) => [file, '6×7'])),
      'main.js':
        importsOfSavedForms +
        specifiers.map((file, i) => `import o${i} from ${JSON.stringify(`./${file}`)}; console.log(o${i});`).join(''),
    });
    await project.node('bundle.js', name, 'main.js');
    expect(sorted(await project.node(`out/${name}.js`))).toEqual(
      [...savedOutput, ...specifiers.map(() => '42')].sort(),
    );
  });

  test('maps a stack trace to the file and to the tag, and writes declarations', async () => {
    const project = create({
      'src/call.bqn': '# first\nCall⇐{𝕩‿𝕩⊢𝕎 𝕩}',
      'src/main.js': `import { Call } from './call.bqn'; import { bqn } from 'bqn2js';
const stack = () => new Error().stack;
console.log(Call(stack, 0), bqn\`{𝕏 0}\${stack}\`);
console.log('𝕩𝕩', bqn\`+\\\`≠¨⟨"\\\`"⟩ ⋄ {𝕩⊢𝕏 0}\${stack}\`);`,
    });
    await project.node('bundle.js', name, 'src/main.js', '{"dts":true}');
    const printed = await project.node('--enable-source-maps', `out/${name}.js`);
    expect(printed).toContain(`${project.path('src/call.bqn')}:2:13`);
    expect(printed).toContain(`${project.path('src/main.js')}:3:34`);
    const column = project.read('src/main.js').split('\n')[3].indexOf('𝕏') + 1;
    expect(printed).toContain(`${project.path('src/main.js')}:4:${column}`);
    expect(project.read('src/call.d.bqn.ts')).toContain('export declare const Call');
  });

  test.each([
    ['an imported file', `import './a.bqn'`, /b\.bqn:2:\d+[^]*y←𝕨‿nothing/],
    [
      'a tag',
      `import { bqn } from 'bqn2js';\nconsole.log(bqn\`1+nothing\`)`,
      /main\.js:2:1[89][^]*console\.log\(bqn`1\+nothing`\)/,
    ],
  ])('reports an error in %s with its place and line', async (_, main, message) => {
    const project = create({ 'main.js': main, 'a.bqn': '•Import "b.bqn"', 'b.bqn': '{\ny←𝕨‿nothing}' });
    const { status, stderr } = await project.exec(process.execPath, ['bundle.js', name, 'main.js']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(existsSync(project.path(`out/${name}.js`))).toBe(false);
  });

  test('evaluates a file once, however many modules import it', async () => {
    const project = create(sharedState.files);
    await project.node('bundle.js', name, 'main.js');
    expect(await project.node(`out/${name}.js`)).toBe(sharedState.printed);
  });

  test.each(ownState.mains)('gives JavaScript and BQN one state of a file that both import: %s', async (main) => {
    const project = create(ownState.files);
    await project.node('bundle.js', name, main);
    expect(await project.node(`out/${name}.js`)).toBe(ownState.printed);
  });

  test('leaves JavaScript to the bundler, so that a program and its host share a module', async () => {
    // The others need a plugin for TypeScript.
    const end = /vite|rolldown|esbuild/.test(name) ? 'ts' : 'js';
    const project = create({
      ...importsJavaScript.files,
      [`add.${end}`]: `export const Add = (x${end === 'ts' ? ': number' : ''}) => x + 1;`,
      'main.js': `import value from './src/program.bqn'; import { log } from './src/state.mjs';
        import { bqn } from 'bqn2js'; console.log(value, log.length, bqn\`(•Import "add.${end}").Add 1\`);`,
    });
    await project.node('bundle.js', name, 'main.js');
    expect(await project.node(`out/${name}.js`)).toBe(`${importsJavaScript.value} 1 2\n`);
  });

  test('follows a signature, and warns of one that it cannot read', async () => {
    const project = create({
      'a.bqn': '# @type {(n: number) => number[]}\nRange ⇐ ↕\n# @type {number}\n\nday ⇐ 1',
      'main.js': `import { Range, day } from './a.bqn'; console.log(Range(2), day);`,
    });
    const { status, stderr } = await project.exec(process.execPath, ['bundle.js', name, 'main.js']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('a.bqn:3:3: This signature is ignored')]);
    expect(await project.node(`out/${name}.js`)).toBe('[ 0, 1 ] 1\n');
  });

  test('leaves out an export that nobody imports, with what only it needs', async () => {
    const library = (name: string) =>
      `Half ← ÷⟜2 ⋄ ${name} ⇐ {Half 𝕩} ⋄ n ⇐ •Show 1\nUnused ⇐ {"unused text"⌾(𝕨⊸⍉⊸⊏) 𝕩}`;
    const project = create({
      'a.bqn': library('Plain'),
      'b.bqn': `# @type {(n: number) => number}\nTyped ⇐ -\n${library('Other')}`,
      'main.js': `import { Plain } from './a.bqn'; import { Typed } from './b.bqn'; console.log(Plain(3), Typed(3));`,
    });
    await project.node('bundle.js', name, 'main.js', '{}', 'shake');
    expect(await project.node(`out/${name}.js`)).toBe('1\n1\n1.5 -3\n');
    expect(project.read(`out/${name}.js`)).not.toMatch(/unused text|no inverse is known/);
  });

  test('compiles a file whose own package does not have bqn2js', async () => {
    const sibling = new Project({ 'a.bqn': '+´↕5' });
    const project = create({ 'main.js': `import a from '../${basename(sibling.folder)}/a.bqn'; console.log(a)` });
    await project.node('bundle.js', name, 'main.js');
    expect(await project.node(`out/${name}.js`)).toBe('10\n');
  });

  test('warns of a tag that is left to run time', async () => {
    const project = create({
      'tag.js': `export { bqn } from 'bqn2js';`,
      'main.js': "import { bqn } from './tag.js'; console.log(bqn`1+2`)",
    });
    const { status, stderr } = await project.exec(process.execPath, ['bundle.js', name, 'main.js']);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/tag\.js uses bqn .* holds the BQN compiler/)]);
  });
}
