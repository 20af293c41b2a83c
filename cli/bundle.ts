// Joins compiled modules with the runtime that they use, so that they run where bqn2js is not installed.
import { createHash } from 'node:crypto';
import { basename, dirname, join, relative, sep } from 'node:path';
import { parse } from 'acorn';
import { build, type Plugin } from 'esbuild';
import type { CompileResult } from '../compiler/options.ts';
import type { OutputFile } from '../compiler/plugin/files.ts';
import { asUrl, INTERNAL, internalFile, packageFolder, withInlineMap } from '../compiler/plugin/linking.ts';

export interface Module extends Pick<CompileResult, 'code' | 'map' | 'dts'> {
  /** The absolute path that it was compiled for. */
  readonly output: string;
}

export interface BundleOptions {
  format: 'esm' | 'cjs';
  minify?: boolean;
  sourceMap?: boolean;
  /** Puts the source map in the module. */
  inlineMap?: boolean;
}

type Linked = Pick<CompileResult, 'code' | 'map'>;

/** Past this many characters the second pass of minifying would take seconds. */
const SQUEEZE_LIMIT = 100_000;

/** The name of a shared runtime chunk, or of its map. */
export const CHUNK = /^bqn2js-[0-9a-f]{8}\.c?js(\.map)?$/;

const slashed = (path: string): string => path.replaceAll(sep, '/');

/** A module's code and map. Its helpers are bundled in, or else imported from the specifier `chunk`. */
async function link(module: Module, options: BundleOptions, chunk?: string): Promise<Linked> {
  const helpers: Plugin = {
    name: 'helpers',
    setup(bundler) {
      bundler.onResolve({ filter: INTERNAL }, ({ path }) =>
        chunk ? { path: chunk, external: true } : { path: internalFile(path), sideEffects: false },
      );
    },
  };
  // The sources are numbered on their way through esbuild, which would take their names for URLs.
  const given = JSON.parse(module.map ?? '{"sources":[]}') as { sources: string[] };
  const numbered = JSON.stringify({ ...given, sources: given.sources.map((_, i) => `bqn:${i}`) });
  const cjs = options.format === 'cjs';
  const url = module.code.includes('import.meta.url')
    ? ` const $url = require("node:url").pathToFileURL(__filename).href;`
    : '';
  const { outputFiles } = await build({
    stdin: { contents: withInlineMap(module.code, module.map && numbered), sourcefile: 'program' },
    // The output names each file by its path from here, which is the same wherever the package is installed.
    absWorkingDir: packageFolder(),
    outfile: 'out.js',
    tsconfigRaw: '{}',
    bundle: true,
    write: false,
    format: options.format,
    platform: cjs ? 'node' : 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2022',
    charset: 'utf8',
    supported: { 'inline-script': true },
    minify: options.minify,
    sourcemap: options.sourceMap && 'external',
    ...(cjs && { banner: { js: `"use strict";${url}` }, define: { 'import.meta.url': '$url' } }),
    plugins: [helpers],
    logLevel: 'silent',
  });
  const [code, map] = ['.js', '.map'].map((end) => outputFiles.find(({ path }) => path.endsWith(end))?.text);
  const linked = { code: code as string, map };
  const small = options.minify && linked.code.length <= SQUEEZE_LIMIT ? await squeeze(linked, cjs) : linked;
  return { code: small.code, map: small.map && nameSources(small.map, given.sources) };
}

/** A second pass, whose names and constants compress some 4% better. It inlines no function, which could slow a loop. */
async function squeeze({ code, map }: Linked, cjs: boolean): Promise<Linked> {
  const { minify } = await import('terser');
  const result = await minify(code, {
    ecma: 2020,
    module: !cjs,
    toplevel: true,
    // Node finds a CommonJS module's named exports in a statement that looks dead.
    compress: !cjs && { hoist_funs: true, inline: 0, reduce_funcs: false },
    sourceMap: map !== undefined && { content: map, includeSources: true },
  });
  return { code: `${result.code}\n`, map: result.map as string | undefined };
}

/** Gives the program's sources their names back, and marks the rest as the library's, for debuggers to step over. */
function nameSources(json: string, names: string[]): string {
  const map = JSON.parse(json) as { sources: string[] };
  const ignoreList: number[] = [];
  const sources = map.sources.map((source, i) => {
    if (source.startsWith('bqn:')) return asUrl(names[Number(source.slice(4))]);
    ignoreList.push(i);
    return `bqn2js:///${source.replace(/^(\.\.\/)+/, '')}`;
  });
  return JSON.stringify({ ...map, sources, ignoreList });
}

function filesOf(path: string, { code, map }: Linked, inline?: boolean): OutputFile[] {
  if (!map || inline) return [{ path, text: withInlineMap(code, map) }];
  return [
    { path, text: `${code}//# sourceMappingURL=${encodeURIComponent(basename(path))}.map\n` },
    { path: `${path}.map`, text: map },
  ];
}

/** A module with its own runtime, and then its map. */
export const bundleAlone = async (module: Module, options: BundleOptions): Promise<OutputFile[]> =>
  filesOf(module.output, await link(module, options), options.inlineMap);

/** Statements that export whatever these modules import. */
function reexports(modules: Module[]): string {
  const statements = new Set<string>();
  for (const { code } of modules) {
    for (const node of parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
      if (node.type !== 'ImportDeclaration') continue;
      for (const specifier of node.specifiers) {
        const { start, end } = specifier.type === 'ImportSpecifier' ? specifier.imported : specifier;
        statements.add(`export { ${code.slice(start, end)} } from ${JSON.stringify(node.source.value)};\n`);
      }
    }
  }
  return [...statements].sort().join('');
}

/** One runtime chunk in `folder`, then the modules. The chunk is named by its content, so other builds' modules keep theirs. */
export async function bundleTogether(modules: Module[], folder: string, options: BundleOptions): Promise<OutputFile[]> {
  const runtime = await link({ code: reexports(modules), output: folder }, options);
  const hash = createHash('sha256').update(runtime.code).digest('hex').slice(0, 8);
  const chunk = join(folder, `bqn2js-${hash}.${options.format === 'cjs' ? 'cjs' : 'js'}`);
  const linked = modules.map(async (module) => {
    const specifier = slashed(relative(dirname(module.output), chunk)).replace(/^(?!\.)/, './');
    return filesOf(module.output, await link(module, options, specifier));
  });
  return [filesOf(chunk, runtime), ...(await Promise.all(linked))].flat();
}
