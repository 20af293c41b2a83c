// Compiles a file for Node's loader. The build joins this into one script, which is loaded only if the cache misses.
import { parse } from 'node:path';
import { formatWarning, guarded } from '../diagnostics.ts';
import type { Resolution } from '../packages.ts';
import { analyze, generateModule } from '../pipeline.ts';
import type { SourceFile } from '../syntax/source.ts';
import { asUrl, withInlineMap } from './linking.ts';

export interface LoadedModule {
  readonly code: string;
  /** As they are to be printed. */
  readonly warnings: string;
  /** The imports that are inside it, as the compiler read them. Undefined if one could not be compiled. */
  readonly imports: readonly SourceFile[] | undefined;
  readonly resolutions: readonly Resolution[];
}

/** Compiled code gets the runtime of the compiler that made it, wherever its source is. The build puts these beside this. */
const HELPERS: Readonly<Record<string, string>> = {
  'bqn2js/internal/runtime': 'internal.js',
  'bqn2js/internal/dynamic': 'dynamic.js',
};

function compile(text: string, filename: string): LoadedModule {
  const options = {
    filename,
    sourceMap: true,
    root: parse(filename).root,
    alwaysPlaced: true,
    exactPaths: true,
    spell: asUrl,
    helpers: (specifier: string): string => new URL(HELPERS[specifier], import.meta.url).href,
  };
  const analysis = analyze(text, options);
  const { code, map: json, warnings } = generateModule(analysis, options);
  const map = JSON.parse(json as string) as { sources: string[] };
  map.sources = map.sources.map(asUrl);
  const imports = analysis.files.slice(1).map(({ source }) => source);
  const complete = analysis.dependencies.every((path) => imports.some(({ file }) => file === path));
  return {
    code: withInlineMap(code, JSON.stringify(map)),
    warnings: warnings.map((warning) => `${formatWarning(warning, text)}\n`).join(''),
    imports: complete ? imports : undefined,
    resolutions: analysis.resolutions,
  };
}

export const compileForLoader = (text: string, filename: string): LoadedModule =>
  guarded(filename, () => compile(text, filename));
