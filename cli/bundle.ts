// Joins compiled modules with the runtime that they use, so that they run where bqn2js is not installed.
import { createHash } from 'node:crypto';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { parse, type Program } from 'acorn';
import { transform, type BuildOptions, type CommonOptions, type Plugin } from 'esbuild';
import { asSpecifier } from '../compiler/javascript.ts';
import type { CompileResult } from '../compiler/options.ts';
import { realPath, type OutputFile } from '../compiler/plugin/files.ts';
import { asUrl, INTERNAL, internalFile, packageFolder, withInlineMap } from '../compiler/plugin/linking.ts';
import { MAP_MARK, MARK } from '../compiler/plugin/marks.ts';
import { declareConstants } from './constants.ts';
import { deferCompiler } from './defer.ts';
import { markDroppable } from './droppable.ts';
import { closeBundle, OPENING } from './enclose.ts';
import { PROGRAM, runBundler, type Settings } from './esbuild.ts';
import { squeeze } from './squeeze.ts';

export interface Module extends Pick<CompileResult, 'code' | 'map' | 'dts'> {
  /** The absolute path that it was compiled for. */
  readonly output: string;
  /** The folder of its source, and the JavaScript files that it imports. */
  readonly home: string;
  readonly scripts: readonly string[];
}

export interface BundleOptions {
  format: 'esm' | 'cjs';
  minify?: boolean;
  simd: boolean;
  sourceMap?: boolean;
  /** Puts the source map in the module. */
  inlineMap?: boolean;
}

type Linked = Pick<CompileResult, 'code' | 'map'>;

/** What a module imports the compiler from. */
const DYNAMIC = '"bqn2js/internal/dynamic"';

/** The name of a shared chunk, or of its map. */
export const CHUNK = /^bqn2js-([0-9a-f]{8}|[2-7A-Z]{8})\.c?js(\.map)?$/;

const slashed = (path: string): string => path.replaceAll(sep, '/');

/** Where a module finds what it imports, if that is not to be inside it. */
type Outside = (specifier: string) => string | undefined;

const linker = (outside: Outside): Plugin => ({
  name: 'linker',
  setup(bundler) {
    bundler.onResolve({ filter: /^(bqn2js|\.|\w:)/ }, ({ path, importer }) => {
      if (basename(importer) !== PROGRAM) return undefined;
      const external = outside(path);
      if (external) return { path: external, external: true };
      return INTERNAL.test(path) ? { path: internalFile(path), sideEffects: false } : undefined;
    });
  },
});

/** The settings for one of the two formats. */
function formatOf({ format }: BundleOptions, needsUrl: boolean): BuildOptions {
  if (format === 'esm') return { format };
  const url = needsUrl ? ` const $url = require("node:url").pathToFileURL(__filename).href;` : '';
  return {
    format,
    conditions: ['node'],
    banner: { js: `"use strict";${url}` },
    define: { 'import.meta.url': '$url' },
  };
}

/** Bundles a module. Its own sources are numbered in the map, since esbuild would take their names for URLs. */
async function bundle({ code, map }: Linked, settings: Settings, sources?: Set<string>): Promise<Linked> {
  const contents = withInlineMap(code, map && renameSources(map, (_, i) => `bqn:${i}`));
  const stdin = { contents, sourcefile: PROGRAM, resolveDir: settings.absWorkingDir };
  const { outputFiles } = await runBundler({ ...settings, stdin }, sources);
  const [bundled, bundledMap] = ['.js', '.map'].map((end) => outputFiles.find(({ path }) => path.endsWith(end))?.text);
  return { code: bundled as string, map: bundledMap };
}

/** The module with its JavaScript files inside, and its helpers still outside. */
async function withScripts(module: Module, options: BundleOptions, sources: Set<string>): Promise<Linked> {
  if (!module.scripts.length) return module;
  const settings: Settings = {
    // The output names each file by its path from here, which is the same wherever the project is.
    absWorkingDir: module.home,
    outfile: join(dirname(module.output), 'bqn2js-out.js'),
    format: 'esm',
    ...(options.format === 'cjs' && { conditions: ['node'] }),
    sourcemap: options.sourceMap && 'external',
    plugins: [linker((specifier) => (INTERNAL.test(specifier) ? specifier : undefined))],
  };
  const { code, map } = await bundle(module, settings, sources);
  return { code, map: map && renameSources(map, (source) => ownSource(source, module) ?? source) };
}

/** With white space, esbuild would take out the marks by which a later bundler knows a call to be pure. */
const minifying = (keepMarks: boolean): CommonOptions =>
  keepMarks ? { minifySyntax: true, minifyIdentifiers: true } : { minify: true };

const statementsOf = (code: string): Program['body'] =>
  parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body;

/** A statement that never runs, in which Node finds the names that an ES module can import from CommonJS. */
function namesForNode(code: string): string {
  const names = statementsOf(code)
    .flatMap((node) => (node.type === 'ExportNamedDeclaration' ? node.specifiers : []))
    .map(({ exported }) => (exported.type === 'Identifier' ? exported.name : exported.value))
    .filter((name) => name !== 'default');
  return names.length ? `0 && (${names.map((name) => `exports[${JSON.stringify(name)}] = `).join('')}0);\n` : '';
}

/**
 * A module's code and map, with its helpers bundled in unless they are `outside`. The chunk of helpers has no `output`.
 * That and the modules which share it may be a package, of which a later bundler should take only a part.
 */
async function link(module: Linked & Partial<Module>, options: BundleOptions, outside?: Outside): Promise<Linked> {
  const { format } = options;
  const cjs = format === 'cjs';
  const droppable = !cjs && (!!outside || !module.output);
  // A program's JavaScript files may import and await, which a function cannot.
  const enclosed = !cjs && !droppable && !module.scripts?.length;
  const deferring = !outside && !options.sourceMap && module.code.includes(DYNAMIC);
  const minify = options.minify && minifying(droppable);
  const whole = await bundle(module, {
    // The output names each file by its path from here, which is the same wherever the package is installed.
    absWorkingDir: packageFolder(),
    outfile: 'out.js',
    tsconfigRaw: '{}',
    // The runtime gives one label to each statement that leads to WebAssembly, and the other to those that name it.
    dropLabels: [...(options.simd ? [] : ['BQN_SIMD']), ...(options.minify ? ['BQN_NAMES'] : [])],
    ...formatOf(options, module.code.includes('import.meta.url')),
    sourcemap: options.sourceMap && 'external',
    plugins: [linker(outside ?? (() => undefined))],
    ...(!deferring && { ...minify, ...(enclosed && { banner: { js: OPENING } }) }),
  });
  let { code } = whole;
  if (deferring) {
    code = await deferCompiler(code);
    if (minify) ({ code } = await transform(code, { format, ...minify, charset: 'utf8' }));
    if (enclosed) code = OPENING + code;
  }
  if (enclosed) code = closeBundle(code);
  if (droppable && !outside) code = declareConstants(markDroppable(code));
  const linked = { ...whole, code };
  const small = minify ? await squeeze(linked, { cjs, droppable }) : linked;
  return {
    code: small.code + (cjs && module.output ? namesForNode(module.code) : ''),
    map: small.map && nameSources(small.map, module),
  };
}

function renameSources(json: string, rename: (source: string, index: number) => string, more?: object): string {
  const map = JSON.parse(json) as { sources: string[] };
  return JSON.stringify({ ...map, sources: map.sources.map(rename), ...more });
}

/** The name of a source that `bundle` has numbered. */
const ownSource = (source: string, { map }: Linked): string | undefined =>
  source.startsWith('bqn:')
    ? (JSON.parse(map as string) as { sources: string[] }).sources[Number(source.slice(4))]
    : undefined;

/** Gives the program's sources their names back, and marks the rest as the library's, for debuggers to step over. */
function nameSources(json: string, module: Linked): string {
  const ignoreList: number[] = [];
  const rename = (source: string, i: number): string => {
    const own = ownSource(source, module);
    if (own !== undefined) return asUrl(own);
    ignoreList.push(i);
    return `bqn2js:///${source.replace(/^(\.\.\/)+/, '')}`;
  };
  return renameSources(json, rename, { ignoreList });
}

function marked({ code, map }: Linked): Linked {
  const fields = map === undefined ? undefined : (JSON.parse(map) as { mappings: string });
  return {
    code: MARK + code,
    map: fields && JSON.stringify({ ...fields, mappings: `;${fields.mappings}`, ...MAP_MARK }),
  };
}

function filesOf(path: string, linked: Linked, inline?: boolean): OutputFile[] {
  const { code, map } = marked(linked);
  if (!map || inline) return [{ path, text: withInlineMap(code, map) }];
  return [
    { path, text: `${code}//# sourceMappingURL=${encodeURIComponent(basename(path))}.map\n` },
    { path: `${path}.map`, text: map },
  ];
}

/** A module with its own runtime, and then its map. */
export const bundleAlone = async (
  module: Module,
  options: BundleOptions,
  sources: Set<string>,
): Promise<OutputFile[]> =>
  filesOf(
    module.output,
    await link({ ...module, ...(await withScripts(module, options, sources)) }, options),
    options.inlineMap,
  );

/** Statements that export the helpers that these modules import. */
function reexports(modules: Module[]): string {
  const statements = new Set<string>();
  for (const { code } of modules) {
    for (const node of statementsOf(code)) {
      if (node.type !== 'ImportDeclaration' || !INTERNAL.test(node.source.value as string)) continue;
      for (const specifier of node.specifiers) {
        const { start, end } = specifier.type === 'ImportSpecifier' ? specifier.imported : specifier;
        statements.add(`export { ${code.slice(start, end)} } from ${JSON.stringify(node.source.value)};\n`);
      }
    }
  }
  return [...statements].sort().join('');
}

/** The chunks for the modules' JavaScript files, and the one that stands for each of those. */
async function scriptChunks(
  modules: Module[],
  folder: string,
  options: BundleOptions,
  sources: Set<string>,
): Promise<[OutputFile[], Map<string, string>]> {
  const entryPoints = [...new Set(modules.flatMap(({ scripts }) => scripts))];
  if (!entryPoints.length) return [[], new Map()];
  const { home } = modules[0];
  const esm = options.format === 'esm';
  const settings: Settings = {
    absWorkingDir: home,
    entryPoints,
    outdir: folder,
    entryNames: 'bqn2js-[hash]',
    chunkNames: 'bqn2js-[hash]',
    outExtension: { '.js': esm ? '.js' : '.cjs' },
    splitting: esm,
    sourcemap: options.sourceMap,
    minify: options.minify,
    ...formatOf(options, true),
  };
  const { outputFiles, metafile } = await runBundler(settings, sources);
  const chunks = new Map<string, string>();
  for (const [path, { entryPoint }] of Object.entries(metafile.outputs))
    if (entryPoint) chunks.set(realPath(resolve(home, entryPoint)), resolve(home, path));
  return [outputFiles.map(({ path, text }) => ({ path, text })), chunks];
}

/** The chunks in `folder`, then the modules. A chunk is named by its content, so other builds' modules keep theirs. */
export async function bundleTogether(
  modules: Module[],
  folder: string,
  options: BundleOptions,
  sources: Set<string>,
): Promise<OutputFile[]> {
  const runtime = await link({ code: reexports(modules) }, options);
  const hash = createHash('sha256').update(runtime.code).digest('hex').slice(0, 8);
  const helpers = join(folder, `bqn2js-${hash}.${options.format === 'cjs' ? 'cjs' : 'js'}`);
  const [scripts, chunks] = await scriptChunks(modules, folder, options, sources);
  const linked = modules.map(async (module) => {
    const outside: Outside = (specifier) => {
      const chunk = INTERNAL.test(specifier) ? helpers : chunks.get(realPath(resolve(module.home, specifier)));
      return asSpecifier(slashed(relative(dirname(module.output), chunk as string)));
    };
    return filesOf(module.output, await link(module, options, outside));
  });
  return [filesOf(helpers, runtime), scripts, ...(await Promise.all(linked))].flat();
}
