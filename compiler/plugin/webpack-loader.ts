// bqn2js/loader: a loader for webpack, Rspack and Turbopack. It compiles a .bqn file, and takes the tags out of any
// other. A loader cannot make up a module or count on being run in one process, so a tag's module is its file again,
// with the tag's program in the query.
import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { relativePath } from '../files.ts';
import { inOneMessage } from './failure.ts';
import { NOT_MODULE, tagId } from './ids.ts';
import { internalFile } from './linking.ts';
import type { PluginOptions } from './options.ts';
import { compileFile, compileTag, extractTags, isIncluded, type Host, type Output } from './steps.ts';
import type { Template } from './template.ts';

export type { PluginOptions };

interface Compiler {
  readonly webpack?: unknown;
  readonly options: { output: { path: string; module?: boolean }; externalsPresets: { node?: boolean } };
}

/** As much of a loader's context as is used. */
interface Context {
  readonly resourcePath: string;
  readonly resourceQuery?: string;
  /** Turbopack has none of these. */
  readonly _compiler?: Compiler;
  readonly _module?: { type?: string };
  getOptions(): PluginOptions;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string | Buffer, map?: unknown): void;
}

const QUERY = /^\?bqn-tag=([\w-]+)$/;

const pack = (template: Template): string => deflateRawSync(JSON.stringify(template)).toString('base64url');
const unpack = (text: string): Template =>
  JSON.parse(inflateRawSync(Buffer.from(text, 'base64url')).toString()) as Template;

/** A request for `target` in the module `file`. Turbopack takes no absolute path. */
function request(file: string, target: string): string {
  const path = relativePath(dirname(file), target);
  return isAbsolute(path) || path.startsWith('../') ? path : `./${path}`;
}

/**
 * For `import.meta.url`, webpack and Rspack write in the source's absolute path. Their base URI is found as the bundle
 * runs, and is in the output folder. In a script for the web it is the page's, which is no folder and may not exist.
 */
function placeOf(file: string, compiler: Compiler | undefined): Host['place'] {
  if (!compiler?.webpack) return undefined;
  const { output, externalsPresets } = compiler.options;
  if (!externalsPresets.node && !output.module) return { url: 'undefined', folder: '""' };
  return {
    url: 'new URL("_", __webpack_base_uri__).href',
    folder: JSON.stringify(relativePath(output.path, dirname(file))),
  };
}

function run(context: Context, content: Buffer): Output | undefined {
  const { resourcePath: file, resourceQuery = '' } = context;
  if (context._module?.type?.startsWith('asset') || NOT_MODULE.test(resourceQuery)) return undefined;
  const options = context.getOptions();
  const warn = (message: string): void =>
    context.emitWarning(Object.assign(new Error(message), { stack: '', hideStack: true }));
  const host: Host = {
    warn,
    place: placeOf(file, context._compiler),
    // A module in the cache must be built again if these are deleted.
    onDeclarations: (path) => context.addDependency(path),
    helpers: (specifier) => request(file, internalFile(specifier)),
    onImport: (path) => (existsSync(path) ? context.addDependency(path) : context.addMissingDependency(path)),
  };
  const tag = QUERY.exec(resourceQuery)?.[1];
  if (tag) return compileTag(file, unpack(tag), options, host);
  if (file.endsWith('.bqn')) return isIncluded(file, options) ? compileFile(file, options, host) : undefined;

  const own = `./${basename(file)}`;
  return extractTags(new TextDecoder().decode(content), file, options, {
    // Under another name, the tag's module is spared the loaders of its file's type.
    specifierOf: (hash, template) =>
      `${context._compiler?.webpack ? `${tagId(own, hash)}!=!` : ''}${own}?bqn-tag=${pack(template)}`,
    warn,
  });
}

/** An asset must keep its bytes. */
export const raw = true;

export default function loader(this: Context, content: Buffer, map?: unknown): void {
  let output: Output | undefined;
  try {
    output = run(this, content);
  } catch (error) {
    return this.callback(inOneMessage(error));
  }
  // Taking tags out leaves each line where it was, so the map of an earlier loader still serves.
  this.callback(null, output?.code ?? content, map ?? output?.map);
}
