// From source text to an ES module.
import { readBytes } from '../runtime/system/read.ts';
import type { Source } from '../runtime/values/errors.ts';
import { guarded } from './diagnostics.ts';
import { declarations } from './emit/declarations.ts';
import { emitModule } from './emit/es-module.ts';
import { isBulky, print } from './emit/print.ts';
import { SourceMapper } from './emit/source-map.ts';
import { summarize } from './emit/summary.ts';
import { absolutePath, ANONYMOUS, parseFile, readSource, relativePath } from './files.ts';
import { asSpecifier } from './javascript.ts';
import { lower, type ParsedFile } from './lower/index.ts';
import { compileNests, NO_NESTS, writeNests, type Nests } from './nests/index.ts';
import { addNests, Effort, type Note } from './nests/guarded/index.ts';
import type { RuleReport } from './optimize/formula/index.ts';
import { optimize } from './optimize/index.ts';
import type { BuildOptions, CompileResult, Warning } from './options.ts';
import { adapterFor, giverFor, recipeFor } from './signatures/converters.ts';
import { findSignatures } from './signatures/find.ts';
import type { TypedProgram } from './signatures/types.ts';
import { stampsOf } from './stamps.ts';
import { cleanText } from './syntax/source.ts';

export interface Analysis {
  /** The first file, then those that it imports. */
  readonly files: readonly Pick<ParsedFile, 'source' | 'path'>[];
  /** The paths of all imports of BQN, whether or not they could be read. */
  readonly dependencies: readonly string[];
  /** For each of those, and then the first file if it is offered, what every module knows it by. Only if there is a root. */
  readonly stamps: readonly string[] | undefined;
  /** The JavaScript files that it imports: each one's specifier, and its path where the host has files. */
  readonly scripts: ReadonlyMap<string, string | undefined>;
  readonly program: TypedProgram;
  readonly nests: Nests;
  /** What became of each mapping outside those. */
  readonly notes: readonly Note[];
  readonly warnings: Warning[];
  readonly report: RuleReport[];
}

/** The folder that a program's relative paths start from. */
const homeOf = (path: string | undefined): string => (path ? absolutePath(path, '..') : absolutePath()) ?? '';

/** Parses, lowers and optimises a program, with the files that it imports by literal paths. */
export function analyze(text: string, options: BuildOptions): Analysis {
  const { filename, params } = options;
  const source = { file: filename ?? ANONYMOUS, text: cleanText(text) };
  const files = [parseFile(source, filename === undefined ? undefined : absolutePath(filename), { params })];
  const dependencies = new Set<string>();
  const parsed = new Map<string, ParsedFile>();
  const parse = (path: string): ParsedFile => {
    if (!parsed.has(path)) parsed.set(path, parseFile(readSource(path), path));
    return parsed.get(path) as ParsedFile;
  };
  const load = (path: string): ParsedFile => {
    dependencies.add(path);
    options.onImport?.(path);
    return files[files.push(parse(path)) - 1];
  };
  const edges: [from: string, to: string][] = [];
  const locate = (path: string, from?: string): string | undefined =>
    from ? absolutePath(from, '..', path) : absolutePath(path);
  const resolve = (path: string, from?: string): string | undefined => {
    const absolute = locate(path, from);
    if (from && absolute) edges.push([from, absolute]);
    return absolute;
  };
  const indexOf = (path: string): number => [...dependencies].indexOf(path);
  const scripts = new Map<string, string | undefined>();
  const specifierOf = (path: string, from?: string): string => {
    const absolute = resolve(path, from);
    const specifier = asSpecifier(absolute ? relativePath(homeOf(files[0].path), absolute) : path);
    if (absolute && options.exactPaths) {
      options.onImport?.(absolute);
      readBytes(absolute);
    }
    scripts.set(specifier, absolute);
    return specifier;
  };
  const enabled = options.optimize ?? true;
  const { signatures, warnings } = findSignatures(source, files[0].body);
  const importer = { load, resolve, indexOf, specifierOf };
  const shares = options.root === undefined ? undefined : 'module';
  const nests = enabled
    ? compileNests(files[0], signatures, options.simd ?? true, { load: parse, resolve: locate })
    : NO_NESTS;
  const program = lower(files[0], { optimize: enabled, signatures, nested: nests.compiled, importer, shares, params });
  parsed.clear();
  // The syntax trees are dropped here, which matters for a large program.
  const places = files.splice(0).map(({ source, path }) => ({ source, path }));
  const stamped = program.offering ? [...dependencies, places[0].path as string] : [...dependencies];
  const texts = places.map(({ source, path }) => ({ ...source, file: path ?? source.file }));
  const stamps = options.root === undefined ? undefined : stampsOf(stamped, texts, edges, options.root);
  program.ownsImports = !stamps;
  program.namesExports = !params && program.exposed instanceof Map;
  return {
    files: places,
    dependencies: [...dependencies],
    stamps,
    scripts,
    program,
    nests,
    notes: addNests(program, Effort.Building),
    warnings,
    report: optimize(program, enabled),
  };
}

export function generateModule(
  { files, dependencies, stamps, scripts, program, nests, warnings }: Analysis,
  options: BuildOptions,
): CompileResult {
  const { params, simd = true, outFile, filename, place, alwaysPlaced, helpers, spell, enclosingText } = options;
  const [{ path }] = files;
  const home = homeOf(path);
  const folder = (outFile && absolutePath(outFile, '..')) ?? home;
  const fileOf = (source: Source): string => {
    const path = files.find((file) => file.source === source)?.path;
    return path ? relativePath(folder, path) : source.file;
  };
  const textOf = (source: Source): string | undefined =>
    source === files[0].source ? (enclosingText ?? source.text) : source.text;
  const mapper = options.sourceMap ? new SourceMapper(fileOf, textOf) : undefined;
  const name = path ? relativePath(home, path) : filename;
  const recipe = recipeFor(program, nests.compiled);
  const module = emitModule(program, {
    adapter: (module) => adapterFor(program, module),
    giver: recipe && ((module, nested) => giverFor(recipe, program, module, nested)),
    nests: (module) => writeNests(nests, module),
    bare: nests.bare,
    simd,
    params,
    fileOf,
    name,
    folder: relativePath(folder, home),
    place,
    alwaysPlaced,
    stamps,
    helpers,
    specifiers: [...scripts.keys()],
    spell,
    locationOf: mapper?.locationOf,
  });
  return {
    ...(mapper?.print(module, isBulky(program), outFile ? relativePath(folder, outFile) : `${name ?? 'module'}.js`) ?? {
      code: print(module, isBulky(program)),
    }),
    ...(options.dts && { dts: declarations(summarize(program, params, program.signatures)) }),
    dependencies: [...dependencies, ...[...scripts.values()].filter((script) => script !== undefined)],
    warnings,
  };
}

export const compileModule = (text: string, options: BuildOptions = {}): CompileResult =>
  guarded(options.filename, () => generateModule(analyze(text, options), options));
