// What every tool's plugin does: compile a .bqn file, take the tags out of a module, and compile one of those.
// A fault in the user's BQN is thrown as a `Failure`.
import { createFilter } from '@rollup/pluginutils';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { readText } from '../../runtime/system/read.ts';
import { BQNError } from '../../runtime/values/errors.ts';
import { describeWarning } from '../diagnostics.ts';
import { relativePath } from '../files.ts';
import type { BuildOptions } from '../options.ts';
import { compileModule } from '../pipeline.ts';
import { cleanText } from '../syntax/source.ts';
import { failureOf } from './failure.ts';
import { writeFiles } from './files.ts';
import { findTags, type Uses } from './find-tags.ts';
import { fileOf, SCRIPT } from './ids.ts';
import { asUrl, withInlineMap } from './linking.ts';
import { isSomeoneElses } from './marks.ts';
import type { PluginOptions } from './options.ts';
import { replaceTags, type Replacing } from './replace-tags.ts';
import type { Template } from './template.ts';

/** What differs between tools. `onImport` is where they learn what to watch. */
export interface Host extends Pick<
  BuildOptions,
  'outFile' | 'root' | 'place' | 'alwaysPlaced' | 'helpers' | 'onImport' | 'coverage'
> {
  /** Default: the console's. */
  warn?(message: string): void;
  /** Is told of the file of declarations. */
  onDeclarations?(path: string): void;
}

export interface TagHost extends Pick<Replacing, 'specifierOf'> {
  warn(message: string): void;
}

export interface SourceMap {
  version: number;
  mappings: string;
  names: string[];
  /** Absolute paths. */
  sources: string[];
  sourcesContent?: string[];
}

export interface Output {
  readonly code: string;
  readonly map?: SourceMap;
}

/** A module without this has no tags. */
export const NAMES_PACKAGE = /['"]bqn2js['"]/;

export const isIncluded = (file: string, { include, exclude }: PluginOptions): boolean =>
  createFilter(include, exclude)(file);

const leftToRunTime = (file: string, reason: string): string =>
  `${relative('', file)} ${reason}, so the bundle holds the BQN compiler, and bqn tags are compiled when they run. That needs eval, which a content security policy may forbid`;

const textOf = (file: string): string | undefined => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);

/** Runs a step for `file`. `text` is the file's, if the compiler sees only a part of it. */
function reporting<T>(file: string, text: string | undefined, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof BQNError)) throw error;
    const culprit = error.file && existsSync(error.file) ? resolve(error.file) : file;
    throw failureOf(error, culprit, culprit === file ? text : undefined);
  }
}

function compile(source: string, own: BuildOptions & Host & { filename: string }, options: PluginOptions): Output {
  const { optimize, simd, sourceMap = true } = options;
  const {
    code,
    map: json,
    dts,
    warnings,
  } = compileModule(source, { optimize, simd, sourceMap, root: resolve(), ...own });
  const { warn = console.warn } = own;
  for (const warning of warnings) warn(describeWarning({ ...warning, file: relative('', warning.file) }));
  if (dts) {
    const path = own.filename.replace(/\.bqn$/, '.d.bqn.ts');
    if (isSomeoneElses(path)) warn(`${relative('', path)} was not written by bqn2js, so it is left as it is`);
    else writeFiles([{ path, text: dts }]);
    own.onDeclarations?.(path);
  }
  if (!json) return { code };
  const map = JSON.parse(json) as SourceMap;
  map.sources = map.sources.map((name) => resolve(dirname(own.outFile ?? own.filename), name));
  return { code, map };
}

export function compileFile(filename: string, options: PluginOptions, host: Host): Output {
  const dts = options.dts && !/\bnode_modules\b/.test(filename);
  return reporting(filename, undefined, () =>
    compile(readText(filename), { ...host, filename, params: options.params, dts }, options),
  );
}

export function compileTag(filename: string, { source, params }: Template, options: PluginOptions, host: Host): Output {
  const enclosingText = cleanText(textOf(filename) ?? source);
  return reporting(filename, enclosingText, () =>
    compile(source, { ...host, filename, params, enclosingText }, options),
  );
}

/** The module with an import and a call for each tag; undefined if it stays as it is. */
export function extractTags(code: string, file: string, options: PluginOptions, host: TagHost): Output | undefined {
  if (!NAMES_PACKAGE.test(code)) return undefined;
  const original = textOf(file) ?? code;
  // A component is read once its own plugin has made a script of it.
  if (!SCRIPT.test(file) && code === original) return undefined;
  const warn = (reason: string): undefined => void host.warn(leftToRunTime(file, reason));
  let uses: Uses;
  try {
    uses = findTags(code, file);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return code.includes('`') ? warn(`cannot be parsed (${error.message})`) : undefined;
  }
  if (uses.escapes.length) warn("uses bqn other than as a tag that it imports straight from 'bqn2js'");
  if (!uses.tags.length) return undefined;
  if (!isIncluded(file, options)) return warn('has tags, but the options include and exclude leave it out');
  const text = reporting(file, original, () => replaceTags(code, file, { ...host, original }, uses))?.text;
  if (!text) return undefined;
  const { mappings, names } = text.generateMap({ hires: 'boundary' });
  return { code: text.toString(), map: { version: 3, mappings, names, sources: [file], sourcesContent: [code] } };
}

/** The warning, if one is due, about a module that imports the package, for a bundler that gives a file to one plugin only. */
export const unreadTags = (importer: string): string[] =>
  !SCRIPT.test(importer) && /\bbqn\s*`/.test(textOf(fileOf(importer)) ?? '')
    ? [leftToRunTime(importer, 'is loaded by another plugin')]
    : [];

/** The code with its map inside, for a tool that takes no other. */
export function inOneText({ code, map }: Output, file: string): string {
  const sources = map?.sources.map((source) => asUrl(relativePath(dirname(file), source)));
  return withInlineMap(code, map && JSON.stringify({ ...map, sources }));
}
