import { spawn } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { toModuleText } from '../../runtime/wasm/text.ts';
import { RESERVED } from '../../compiler/emit/names.ts';
import { cli, env, Project, root, savedForms } from '../support/project.ts';

const library = {
  'src/stats.bqn': 'square←•Import "deep/square.bqn"\nNorm⇐{√+´Square 𝕩}\nBad⇐{𝕩+𝕩∾1}',
  'src/deep/square.bqn': '×˜',
  'src/notes.txt': 'not BQN',
  'src/node_modules/other.bqn': '(',
};
const listing = (project, folder = '') => readdirSync(project.path(folder), { recursive: true }).sort();

describe.concurrent('build', () => {
  test('the hypotenuse is at most 24 KiB gzipped, and runs where bqn2js is not installed', async () => {
    const project = new Project();
    const code = await project.bqn2js('build', '-e', '√(a×a)+b×b', '--params', 'a,b', '--minify');
    project.write({ 'h.js': code });
    const use = `import h from './h.js'; console.log(h(3, 4), h([5, 9], 12), h(new Float64Array(1e5).fill(8), 6).data[99999])`;
    expect(await project.script(use)).toBe('5 ⟨ 13 15 ⟩ 10\n');
    expect(gzipSync(code).length).toBeLessThanOrEqual(24 * 1024);
    expect(code.indexOf(toModuleText(Buffer.from('\0asm')))).toBeGreaterThan(code.lastIndexOf('export{'));
  });

  test('with --no-simd a module has no WebAssembly, and works on the arrays of one that has', async () => {
    const source = '{⟨+´𝕩×𝕩, ⊑∧⌽𝕩, +´(2|𝕩)/𝕩, ≠¨⊔3|𝕩⟩}';
    const project = new Project({ 'range.bqn': '{1+↕𝕩}', 'with.bqn': source, 'without.bqn': source });
    await project.bqn2js('build', 'range.bqn', 'with.bqn');
    await project.bqn2js('build', 'without.bqn', '--no-simd');
    expect(project.read('with.js')).toContain('WebAssembly.');
    expect(project.read('without.js')).not.toMatch(/WebAssembly\.|Kernel\b/);
    const use = `import range from './range.js'; import a from './with.js'; import b from './without.js';
      for (const f of [a, b, a, b]) console.log(JSON.stringify(f(range(30000))))`;
    expect(await project.script(use)).toBe('[9000450005000,1,225000000,[10000,10000,10000]]\n'.repeat(4));
  });

  test.each([
    ['{𝕩<2?𝕩;(𝕊𝕩-1)+𝕊𝕩-2}', 'singly', ['runFlat', 'takeSnapshot']],
    ['{1⌽˘𝕩}', 'rotateAlong', ['transposeAlong', 'replicateAlong', 'insertTyped', 'scanTyped']],
    ['{+˝˘𝕩}', 'insertTyped', ['scanTyped', 'rotateAlong', 'gatherLists']],
    ['{+`𝕩}', 'scanTyped', ['insertTyped']],
    ['⌽', 'rotate', ['byPositions']],
    ['{∧𝕩}', 'layoutOf', ['gatherLists']],
    ['{1⌾⊑𝕩}', 'putFirst', ['under']],
    ['{1⌾(𝕨⊸⊑)𝕩}', 'putPick', ['under', 'undo', 'runFlat']],
    ['{-⌾(𝕨⊸/)𝕩}', 'putReplicate', ['under', 'undo']],
    ['{1⌾(2⊑1⊑⊢)𝕩}', 'putPick', ['under', 'undo', 'putPath']],
    ['{1⌾(2⊑𝕨⊑⊢)𝕩}', 'putPath', ['under', 'undo']],
    ['{𝕨∾⁼𝕨¬˜⁼𝕩}', 'rightPart', ['undo', 'undoGroup', 'undoRotate']],
    ['{⌽⍟𝕨 1⊸↓⍟𝕨𝕩}', 'repeatWith', ['undo']],
    ['{𝕨⌽⁼+`⁼𝕩}', 'undoScan', ['undo']],
  ])('the module of %s has %s, and none of %j', async (source, needed, needless) => {
    const code = await new Project().bqn2js('build', `--eval=${source}`);
    const defines = (name) => new RegExp(`^(function|var) ${name}\\d*\\b`, 'm').test(code);
    expect([needed, ...needless].filter(defines)).toEqual([needed]);
  });

  const EVALUATOR = `Run⇐•BQN ⋄ Caught⇐{!⎊{𝕊: •BQN "•CurrentError@"} 𝕩} ⋄ Twice⇐{r←•ReBQN{repl⇐"loose"} ⋄ R "a←"∾𝕩 ⋄ R "a+a"}`;

  test.each([
    ['e.js', []],
    ['e.js', ['--minify']],
    ['e.cjs', ['--minify', '--format', 'cjs']],
    ['out/e.js', ['--out-dir', 'out']],
    ['out/e.cjs', ['--out-dir', 'out', '--format', 'cjs']],
  ])('the compiler in %s with %j shares the state of the runtime', async (file, flags) => {
    const project = new Project({ 'e.bqn': EVALUATOR });
    await project.bqn2js('build', 'e.bqn', ...flags);
    const use = `import { Run, Caught, Twice } from './${file}';
      console.log(Run('12'), Run('+´↕1e5'), Caught('oops'), Twice('3×7'), Run('{𝕩.a}')({ a: 5 }))`;
    expect(await project.script(use)).toBe('12 4999950000 oops 42 5\n');
  });

  test.each([[[]], [['--minify']]])(
    'imported JavaScript keeps its effects and its licence beside the compiler, with %j',
    async (flags) => {
      const project = new Project({
        'e.bqn': '{(•BQN 𝕩)+(•Import "count.js").total}',
        'count.js': '// @license Ours\nexport let total = 0;\n// A comment\nfor (const n of [1, 2]) total += n;',
      });
      await project.bqn2js('build', 'e.bqn', ...flags);
      expect(project.read('e.js')).toContain('@license Ours');
      expect(await project.script(`import f from './e.js'; console.log(f('2×5'))`)).toBe('13\n');
    },
  );

  test('the compiler stays text until a program needs it, so •BQN reads literals with no eval', async () => {
    const project = new Project({ 'e.bqn': '{•BQN 𝕩}' });
    await project.bqn2js('build', 'e.bqn');
    expect(project.read('e.js')).not.toMatch(/^function (lower|optimize|gradeUp)\d*\(/m);
    const use = `import run from './e.js'; console.log(run('⟨1, -2⟩').toJS());
      try { run('•args'); } catch (error) { console.log(error.name, error.message); }`;
    expect(await project.script(use, '--disallow-code-generation-from-strings')).toMatch(
      /^\[ 1, -2 \]\nBQNError .*forbids eval/,
    );
  });

  test('writes name.js beside name.bqn, with the same bytes wherever it is built', async () => {
    const [one, two] = [new Project(library), new Project(library)];
    await one.bqn2js('build', 'src/stats.bqn', '--source-map', '--dts');
    await two.bqn2js('build', two.path('src/stats.bqn'), '--source-map', '--dts');
    for (const name of ['src/stats.js', 'src/stats.js.map', 'src/stats.d.ts']) {
      expect(one.read(name)).toBe(two.read(name));
      expect(one.read(name)).not.toContain(root);
    }
    expect(await one.script(`import { Norm } from './src/stats.js'; console.log(Norm([3, 4]))`)).toBe('5\n');
  });

  test('values pass between modules that each have their own runtime', async () => {
    const project = new Project({ 'a.bqn': 'table⇐2‿2⥊↕4 ⋄ Fail⇐!', 'b.bqn': '{⟨+˝𝕩, 𝕩≡2‿2⥊↕4⟩}' }, ['bqn2js']);
    await project.bqn2js('build', 'a.bqn', 'b.bqn');
    const use = `import { BQNArray, BQNError } from 'bqn2js/runtime'; import { table, Fail } from './a.js'; import b from './b.js';
      try { Fail(0) } catch (error) { console.log(JSON.stringify(b(table)), table instanceof BQNArray, error instanceof BQNError) }`;
    expect(await project.script(use)).toBe('[[2,4],1] true true\n');
  });

  test.each([
    [
      'esm',
      'js',
      `const { Norm, path } = { ...(await import('./out/stats.js')), ...(await import('./out/deep/where.js')) }`,
    ],
    ['cjs', 'cjs', `const { Norm, path } = { ...require('./out/stats.cjs'), ...require('./out/deep/where.cjs') }`],
  ])('--out-dir mirrors a folder with one shared chunk, as %s', async (format, end, load) => {
    const project = new Project({ ...library, 'src/deep/where.bqn': 'path⇐•path' });
    await project.bqn2js('build', 'src', '--out-dir', 'out', '--format', format);
    const chunk = expect.stringMatching(new RegExp(`^bqn2js-\\w{8}\\.${end}$`));
    expect(listing(project, 'out')).toEqual([chunk, 'deep', `deep/square.${end}`, `deep/where.${end}`, `stats.${end}`]);
    expect(project.read(`out/stats.${end}`)).not.toContain('class');
    project.write({ [`use.${end}`]: `${load}; console.log(Norm([3, 4]), path)` });
    expect(await project.node(`use.${end}`)).toBe(`5 ${project.path('src/deep/')}\n`);
  });

  test('an ES module can import names from minified CommonJS', async () => {
    const project = new Project(library);
    await project.bqn2js('build', 'src/stats.bqn', '--format', 'cjs', '--minify');
    expect(await project.script(`import { Norm } from './src/stats.cjs'; console.log(Norm([3, 4]))`)).toBe('5\n');
  });

  test.each([
    ['a.js', []],
    ['a.js', ['--minify']],
    ['a.cjs', ['--format', 'cjs']],
    ['a.cjs', ['--format', 'cjs', '--minify']],
    ['out/a.js', ['--out-dir', 'out', '--minify']],
    ['out/a.cjs', ['--out-dir', 'out', '--format', 'cjs']],
  ])('any name can be exported from %s, with %j', async (file, flags) => {
    const subjects = [
      ...RESERVED,
      ...'require module exports constructor toString async of aπ a∞ a¯b'.split(' '),
    ].filter((name) => name !== 'default');
    const names = [...subjects, 'NaN', 'Object', 'Symbol', '__proto__', '__filename'];
    // Any role can hold a number. One module has the compiler and a JavaScript file too.
    const source = `⟨${names}⟩⇐↕${names.length}`;
    const project = new Project({
      'a.bqn': source,
      'b.bqn': `${source} ⋄ Run⇐•BQN ⋄ •Import "h.mjs"`,
      'h.mjs': 'const a = 1; export { a as yield };',
    });
    await project.bqn2js('build', 'a.bqn', 'b.bqn', ...flags);
    const use = `import { createRequire } from 'node:module';
      for (const path of ['./${file}', './${file.replace('a.', 'b.')}'])
        for (const module of [await import(path), ...(path.endsWith('.cjs') ? [createRequire(import.meta.url)(path)] : [])])
          console.log(${JSON.stringify(names)}.filter((name, i) => module[name] !== i).join() || 'all');`;
    expect(await project.script(use)).toBe('all\n'.repeat(file.endsWith('.cjs') ? 4 : 2));
  });

  test("CommonJS keeps its own `__esModule`, and the default export has the program's", async () => {
    const project = new Project({ 'a.bqn': '⟨__esModule⟩⇐⟨5⟩' });
    await project.bqn2js('build', 'a.bqn', '--format', 'cjs');
    expect(await project.node('-p', `const a = require('./a.cjs'); [a.__esModule, a.default.__esModule]`)).toBe(
      '[ true, 5 ]\n',
    );
  });

  test('the compiler comes along for •BQN', async () => {
    const project = new Project({ 'a.bqn': '•Show •BQN "+´"∾⊑•args' });
    await project.bqn2js('build', 'a.bqn', '--minify');
    expect(await project.node('a.js', '↕5')).toBe('10\n');
  });

  test('a field of an import that is never read is left out, unless a computed import may read it', async () => {
    const project = new Project({
      'lib.bqn': '•Out "ran" ⋄ Twice⇐{2×𝕩} ⋄ Unread⇐{"marker"∾•BQN 𝕩}',
      'a.bqn': '⟨Twice⟩←•Import "lib.bqn" ⋄ •Show Twice 2',
      'b.bqn': '⟨Twice⟩←•Import "lib.bqn" ⋄ •Out (•Import ⊑•args).Unread """!"""',
      'c.bqn': '•Show •ns.Keys¨ •Import¨ "lib.bqn"‿"lib.bqn"',
    });
    for (const name of 'abc') await project.bqn2js('build', `${name}.bqn`);
    expect(project.read('a.js')).not.toMatch(/marker|systemBQN/);
    expect(project.read('c.js')).toContain('marker');
    expect(await project.node('a.js')).toBe('ran\n4\n');
    expect(await project.node('b.js', 'lib.bqn')).toBe('ran\nmarker!\n');
  });

  test('- is standard input', async () => {
    const project = new Project();
    await project.attempt(['build', '-', '-o', 'a.js', '--params', 'a'], '\ufeffa+1\r\n');
    expect(await project.script(`import f from './a.js'; console.log(f(1))`)).toBe('2\n');
  });

  test('source gives one result however it is saved', async () => {
    const project = new Project(savedForms);
    await project.bqn2js('build', '.', '--out-dir', 'out');
    const names = Object.keys(savedForms).map((name) => `./out/${name.replace('.bqn', '.js')}`);
    const use = `for (const name of ${JSON.stringify(names)}) console.log(JSON.stringify((await import(name)).default))`;
    expect(await project.script(use)).toBe('7\n"a\\nb"\n'.repeat(names.length));
  });

  test.each([[[]], [['--minify']], [['--out-dir', 'out']]])('a stack trace maps to the BQN, with %j', async (flags) => {
    const project = new Project({ 'my #1/é.bqn': '# first\nCall⇐{𝕩‿𝕩⊢𝕎 𝕩}' });
    await project.bqn2js('build', 'my #1/é.bqn', '--source-map', ...flags);
    const use = `const { Call } = await import('./${flags[1] ?? 'my %231'}/é.js'); console.log(Call(() => new Error().stack, 0))`;
    // The call is the 11th code point of its line and the 13th UTF-16 unit, which is what maps count.
    expect(await project.script(use, '--enable-source-maps')).toContain(`${project.path('my #1/é.bqn')}:2:13`);
  });

  test.each([[[]], [['--minify']]])('text and names stay data, with %j', async (flags) => {
    const text = '</script>*/${x}`\u2028\\';
    const project = new Project({
      'a</script>*/b.bqn': `# ${text}\nclass⇐"${text}"∾@+55296\ndefault⇐1⋄then⇐2⋄F⇐{𝕩 # ${text}\n}`,
    });
    await project.bqn2js('build', 'a</script>*/b.bqn', '-o', 'out.js', '--dts', ...flags);
    expect(project.read('out.js') + project.read('out.d.ts')).not.toContain('</script');
    const use = `import all, * as m from './out.js'; console.log(JSON.stringify([m.class.data.join(''), all.default, m.then]))`;
    expect(JSON.parse(await project.script(use))).toEqual([`${text}\ud800`, 1, 2]);
  });
});

describe.concurrent('nothing is lost', () => {
  const files = {
    'a.bqn': '•Import "lib.bqn"',
    'lib.bqn': '1',
    'x/a.bqn': '2',
    'bad.bqn': '(',
    'a.js': 'old',
    'out/lib.js/x': '',
    'lib.d.ts': 'export default 1;',
    'lib.js.map': '{"version":3,"sources":["lib.ts"]}',
    'lib.cjs': '// Not "Written by bqn2js."\nrequire("bqn2js");',
  };

  test.each([
    ['a.bqn bad.bqn', 1, /bad\.bqn:1/],
    ['a.bqn absent.bqn', 1, /absent\.bqn.*no such file/i],
    ['a.bqn lib.bqn --out-dir out', 1, /lib\.js.*is a folder/],
    ['a.bqn -o a.js/x.js', 1, /Cannot write/],
    ['out', 1, /no \.bqn files/],
    ['a.bqn -o a.bqn', 2, /overwrite the input "a\.bqn"/],
    ['a.bqn -o lib.bqn', 2, /overwrite the input "lib\.bqn"/],
    ['a.bqn -o link.js', 2, /overwrite the input/],
    ['a.bqn', 2, /overwrite "a\.js", which bqn2js did not write.*-o/],
    ['a.bqn --out-dir .', 2, /overwrite "a\.js"/],
    ['a.bqn --watch', 2, /overwrite "a\.js"/],
    ['lib.bqn --format cjs', 2, /overwrite "lib\.cjs"/],
    ['lib.bqn --dts', 2, /overwrite "lib\.d\.ts"/],
    ['lib.bqn -o lib.js --source-map', 2, /overwrite "lib\.js\.map"/],
    ['a.bqn lib.bqn -o a.js', 2, /would both be written.*--out-dir/],
    ['a.bqn x/a.bqn --out-dir .', 2, /would both be written/],
    ['a.bqn -o a.js --out-dir out', 2, /cannot be used with/],
    ['a.bqn -e 1', 2, /together/],
    ['a.bqn --format umd', 2, /esm, cjs/],
    ['-e 1 --dts', 2, /--dts needs/],
    ['-e a --params a,,b', 2, /commas/],
  ])('build %s', async (args, status, message) => {
    const project = new Project(files);
    symlinkSync('a.bqn', project.path('link.js'));
    const before = listing(project);
    const result = await project.attempt(['build', ...args.split(' ')]);
    expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
    expect(listing(project)).toEqual(before);
    for (const [name, text] of Object.entries(files)) expect(project.read(name)).toBe(text);
  });

  test.each([
    ['a.js', []],
    ['a.js', ['--minify']],
    ['a.cjs', ['--minify', '--format', 'cjs', '--out-dir', '.']],
    ['a.js', ['--minify', '--out-dir', '.']],
  ])('its own %s from %j is marked, and is replaced with or without its marks', async (file, flags) => {
    const project = new Project();
    async function build(value) {
      project.write({ 'a.bqn': `a⇐${value}` });
      await project.bqn2js('build', 'a.bqn', '--source-map', '--dts', ...flags);
      expect(await project.script(`import { a } from './${file}'; console.log(a)`)).toBe(`${value}\n`);
    }
    await build(1);
    await build(2);
    const [mark, ...lines] = project.read(file).split('\n');
    const { x_generator, ...map } = JSON.parse(project.read(`${file}.map`));
    expect([mark, x_generator]).toEqual(['// Written by bqn2js.', 'bqn2js']);
    project.write({ [file]: lines.join('\n'), [`${file}.map`]: JSON.stringify(map) });
    await build(3);
  });

  test('a module from an earlier release is replaced', async () => {
    const released = join(root, 'test/package/released');
    const names = readdirSync(released).filter((name) => name.endsWith('.js'));
    const project = new Project();
    for (const name of names)
      project.write({ [name]: readFileSync(join(released, name)), [name.replace(/js$/, 'bqn')]: '•Show 7' });
    await project.bqn2js('build', '.');
    expect(await Promise.all(names.map((name) => project.node(name)))).toEqual(names.map(() => '7\n'));
  });

  test('an output is replaced by a new file with the same mode', async () => {
    const project = new Project(files);
    chmodSync(project.path('a.js'), 0o750);
    const before = statSync(project.path('a.js'));
    await project.bqn2js('build', 'a.bqn', '-o', 'a.js');
    const after = statSync(project.path('a.js'));
    expect([after.mode, after.ino === before.ino]).toEqual([before.mode, false]);
  });
});

test('--watch follows imports and new files, and survives an error', { retry: 1 }, async () => {
  const project = new Project({ 'src/a.bqn': '1+•Import "../lib/b.bqn"', 'lib/b.bqn': '1' });
  const child = spawn(process.execPath, [cli, 'build', 'src', '--out-dir', 'out', '--watch'], {
    cwd: project.folder,
    env,
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const after = async (change, message) => {
    log = '';
    change();
    await expect.poll(() => log, { timeout: 30_000 }).toContain(message);
  };
  const value = (name) => project.script(`import a from './out/${name}.js'; console.log(a)`);
  try {
    await after(() => {}, 'Built.');
    await after(() => project.write({ 'lib/b.bqn': '(' }), 'The build failed.');
    expect(await value('a')).toBe('2\n');
    project.write({ saved: '+´↕5' });
    await after(() => renameSync(project.path('saved'), project.path('lib/b.bqn')), 'Built.');
    expect(await value('a')).toBe('11\n');
    await after(() => project.write({ 'src/new/c.bqn': '⌽"ab"' }), 'Built.');
    expect(await value('new/c')).toBe('ba\n');
    expect(listing(project, 'out').filter((name) => name.startsWith('bqn2js-'))).toHaveLength(1);
  } finally {
    child.kill();
  }
});
