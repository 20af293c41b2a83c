// From source text to an ES module.
import type { Source } from '../runtime/values/errors.ts';
import { guarded } from './diagnostics.ts';
import { declarations } from './emit/declarations.ts';
import { emitModule } from './emit/es-module.ts';
import { isBulky, print } from './emit/print.ts';
import { Probes } from './emit/probes.ts';
import { SourceMapper } from './emit/source-map.ts';
import { summarize } from './emit/summary.ts';
import { absolutePath, ANONYMOUS, folderOf, parseFile, relativePath } from './files.ts';
import { ProgramFiles } from './importer.ts';
import { lower, type Lowered, type ParsedFile } from './lower/index.ts';

import { addNests, Effort, type Note } from './nests/guarded/index.ts';
import { compileNests, writeNests, type Nests } from './nests/index.ts';
import type { RuleReport } from './optimize/formula/index.ts';
import { optimize } from './optimize/index.ts';
import type { BuildOptions, CompileResult, Warning } from './options.ts';
import type { Resolution } from './packages.ts';
import { adapterFor, giverFor, recipeFor } from './signatures/converters.ts';
import { findSignatures } from './signatures/find.ts';
import type { Alias, TypedProgram } from './signatures/types.ts';
import { stampsOf } from './stamps.ts';
import { cleanText } from './syntax/source.ts';

export interface Analysis {
  /** The first file, then those that it imports. */
  readonly files: readonly Pick<ParsedFile, 'source' | 'path'>[];
  /** The paths of all imports of BQN, whether or not they could be read. */
  readonly dependencies: readonly string[];
  readonly resolutions: readonly Resolution[];
  /** For each dependency, and then the first file if it is offered, what every module knows it by. Only if there is a root. */
  readonly stamps: readonly string[] | undefined;
  /** The JavaScript files that it imports: each one's specifier, and its path where the host has files. */
  readonly scripts: ReadonlyMap<string, string | undefined>;
  readonly program: TypedProgram;
  readonly nests: Nests;
  readonly probes?: Probes;
  /** What became of each mapping outside those. */
  readonly notes: readonly Note[];
  readonly warnings: Warning[];
  readonly aliases: readonly Alias[];
  readonly report: RuleReport[];
}

/** The syntax trees do not outlive this, which matters for a large program. */
function parseAndLower(text: string, options: BuildOptions): Omit<Analysis, 'notes' | 'report'> & { program: Lowered } {
  const { filename, params } = options;
  const source = { file: filename ?? ANONYMOUS, text: cleanText(text) };
  const first = parseFile(source, filename === undefined ? undefined : absolutePath(filename), { params });
  const importer = new ProgramFiles(first, options);
  const { dependencies, resolutions, edges, scripts } = importer;
  const enabled = options.optimize ?? true;
  const { signatures, aliases, warnings } = findSignatures(source, first.body);
  const shares = options.root === undefined ? undefined : 'module';
  const nests = compileNests(first, signatures, options, { importer: importer.quiet });
  const probes = options.coverage ? new Probes() : undefined;
  const nested = nests.compiled;
  const program = lower(first, { optimize: enabled, probes, signatures, nested, importer, shares, params });
  const places = [first, ...importer.parsed.values()].map(({ source, path }) => ({ source, path }));
  const stamped = program.offering ? [...dependencies, places[0].path as string] : [...dependencies];
  const texts = places.map(({ source, path }) => ({ ...source, file: path ?? source.file }));
  const stamps = options.root === undefined ? undefined : stampsOf(stamped, texts, edges, options.root);
  program.ownsImports = !stamps;
  program.harmless = nests.compiled.size > 0 && !nests.mustRun;
  program.namesExports = !params && program.exposed instanceof Map;
  return {
    files: places,
    dependencies: [...dependencies],
    resolutions,
    stamps,
    scripts,
    program,
    nests,
    probes,
    aliases,
    warnings: [...warnings, ...nests.warnings],
  };
}

/** Parses, lowers and optimises a program, with the files that it imports by literal paths. */
export function analyze(text: string, options: BuildOptions): Analysis {
  const lowered = parseAndLower(text, options);
  const { program } = lowered;
  return { ...lowered, notes: addNests(program, Effort.Building), report: optimize(program, options.optimize ?? true) };
}

export function generateModule(
  { files, dependencies, stamps, scripts, program, nests, probes, warnings, aliases }: Analysis,
  options: BuildOptions,
): CompileResult {
  const { params, simd = true, outFile, filename, place, alwaysPlaced, helpers, spell, enclosingText } = options;
  const [{ path }] = files;
  const home = folderOf(path);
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
    locationOf: probes ? undefined : mapper?.locationOf,
  });
  if (probes && mapper) module.body = module.body.concat(probes.declarations(mapper));
  return {
    ...(mapper?.print(module, isBulky(program), outFile ? relativePath(folder, outFile) : `${name ?? 'module'}.js`) ?? {
      code: print(module, isBulky(program)),
    }),
    ...(options.dts && { dts: declarations({ ...summarize(program, params, program.signatures), aliases }) }),
    dependencies: [...dependencies, ...[...scripts.values()].filter((script) => script !== undefined)],
    warnings,
  };
}

export function compileModule(text: string, given: BuildOptions = {}): CompileResult {
  // Nests, excerpts and blocks that become trains would do without their probes.
  const options = given.coverage ? { ...given, optimize: false, sourceMap: true } : given;
  return guarded(options.filename, () => generateModule(analyze(text, options), options));
}
