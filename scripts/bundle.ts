// The build's last step: joins dist/ into a few files in dist/node/, which Node loads several times as fast as the
// many small ones. Bundlers take the small ones, which they can leave out one by one.
import { strictEqual } from 'node:assert';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import type { Job, RuntimeOnly, WithCompiler } from '../cli/run/job.ts';
import { bytecodeName, exportsOf, type Bundle } from '../compiler/cache/bundles.ts';
import { BUILD } from '../runtime/values/build.generated.ts';

const root = fileURLToPath(new URL('../', import.meta.url));
const dist = join(root, 'dist');
const output = join(dist, 'node');

/** What a bundle does with this is in its bytecode. More would only take longer to load. */
const SAMPLE = `
  Norm ← {√+´𝕩×𝕩} ⋄ Fact ← {0: 1; 𝕊n: n×𝕊 n-1}
  a‿b ← ⟨↕10, "text"⟩ ⋄ a +↩ ≠•args
  _twice ← {𝔽𝔽𝕩} ⋄ ns ← {size ⇐ ≠b}
  •Fmt ⟨{𝕩+1}¨a, Norm a, Fact 5, (2|a)/a, -⌾⊑a, ⌽_twice b, ns.size, (+´÷≠)a, {𝕩>3 ? 𝕩; 2×𝕩}⍟2 1⟩`;

const common = {
  absWorkingDir: dist,
  bundle: true,
  platform: 'node',
  define: { BQN2JS_BUILD: JSON.stringify(BUILD) },
  logLevel: 'warning',
} satisfies BuildOptions;

const modules = { ...common, outdir: output, format: 'esm', packages: 'external' } satisfies BuildOptions;

const commonJS = { format: 'cjs', define: { ...common.define, 'import.meta.url': '$url' } } satisfies BuildOptions;

/** Leaves each `import()` to find the file of that name in the output. */
const lateImports: Plugin = {
  name: 'late imports',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path: `./${basename(path)}`, external: true } : undefined,
    );
  },
};

/** The licences of the packages that these input files are from. */
function licences(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(join(dist, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(join(dist, folder, file), 'utf8')}`;
  });
  return texts.join('\n\n');
}

/** Writes a script for `loadBundle`, and the bytecode that it has once `exercise` has used it. */
async function writeBundle<Exports>(entry: string, exercise: (exports: Exports) => unknown): Promise<Exports> {
  const name = basename(entry, '.js');
  const outfile = join(output, `${name}.script.js`);
  const { metafile } = await build({
    ...common,
    entryPoints: [entry],
    outfile,
    ...commonJS,
    mainFields: ['module', 'main'],
    banner: { js: '(function(module, require, $url) {"use strict";' },
    footer: { js: '})' },
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    metafile: true,
  });
  const notice = licences(Object.keys(metafile.outputs[relative(dist, outfile).replaceAll(sep, '/')].inputs));
  if (notice) writeFileSync(join(output, `${name}.licences.txt`), notice);
  // ASCII is read several times as fast. esbuild escapes everything else, except in regular expressions.
  const text = readFileSync(outfile, 'utf8').replace(/[^\0-\x7f]/g, (unit) => `\\u${hex(unit)}`);
  writeFileSync(outfile, text);
  const script = new Script(text, { filename: basename(outfile) });
  const exports = exportsOf<Exports>(script.runInThisContext() as Bundle, pathToFileURL(outfile));
  await exercise(exports);
  writeFileSync(join(output, bytecodeName(name)), script.createCachedData());
  return exports;
}

const hex = (unit: string): string => unit.charCodeAt(0).toString(16).padStart(4, '0');

rmSync(output, { recursive: true, force: true });

// One build for all, so that a process has one runtime through whichever of these it comes.
await build({
  ...modules,
  entryPoints: {
    index: 'compiler/index.js',
    runtime: 'runtime/index.js',
    internal: 'runtime/internal.js',
    dynamic: 'compiler/dynamic/index.js',
    commands: 'cli/commands.js',
    'repl-worker': 'cli/repl/worker.js',
  },
  splitting: true,
});

// A process or a thread starts with one of these, so each is one small file. CommonJS spares it the loader of ES modules.
const alone = { ...modules, plugins: [lateImports] };
await build({ ...alone, entryPoints: { hooks: 'compiler/plugin/hooks.js' } });
await build({
  ...alone,
  ...commonJS,
  entryPoints: { main: 'cli/main.js', worker: 'cli/run/worker.js', register: 'compiler/plugin/register.js' },
  outExtension: { '.js': '.cjs' },
  banner: { js: '"use strict";const $url = require("node:url").pathToFileURL(__filename).href;' },
});
// Jest loads no ES module unless it is given a flag.
const helpers = await build({
  ...common,
  ...commonJS,
  stdin: {
    contents: "export * from './runtime/internal.js'; export * from './compiler/dynamic/index.js';",
    resolveDir: dist,
  },
  outfile: join(output, 'helpers.cjs'),
  mainFields: ['module', 'main'],
  define: { 'import.meta.url': 'undefined' },
  metafile: true,
});
writeFileSync(join(output, 'helpers.licences.txt'), licences(Object.keys(helpers.metafile.inputs)));
// For scripts that name the command by this path.
writeFileSync(join(output, 'main.js'), "import './main.cjs';\n");

const cache = (process.env.BQN2JS_CACHE = mkdtempSync(join(tmpdir(), 'bqn2js-build-')));
try {
  const source = { file: join(cache, 'sample.bqn'), text: SAMPLE };
  const job: Job = {
    source,
    filename: source.file,
    compiled: undefined,
    args: [],
    print: false,
    optimize: true,
    simd: true,
  };
  const succeed = async (status: Promise<number>): Promise<void> => strictEqual(await status, 0, 'The sample failed');
  const { compileFile } = await writeBundle<WithCompiler>('cli/run/with-compiler.js', ({ runJob }) =>
    succeed(runJob(job)),
  );
  await writeBundle<RuntimeOnly>('cli/run/runtime-only.js', ({ runCompiled }) =>
    succeed(runCompiled(job, compileFile(source, true))),
  );
  await writeBundle<typeof import('../compiler/plugin/loader.ts')>(
    'compiler/plugin/loader.js',
    ({ compileForLoader }) => compileForLoader(SAMPLE, source.file),
  );
} finally {
  rmSync(cache, { recursive: true });
}
