// The one plugin behind bqn2js/vite, /rollup, /esbuild and /webpack: it compiles .bqn files and `bqn` tags.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createFilter } from '@rollup/pluginutils';
import type { TransformResult, UnpluginBuildContext, UnpluginOptions } from 'unplugin';
import { readText } from '../../runtime/system/read.ts';
import { BQNError } from '../../runtime/values/errors.ts';
import type { BuildOptions } from '../options.ts';
import { compileModule } from '../pipeline.ts';
import { failureOf, type Failure } from './failure.ts';
import { writeFiles } from './files.ts';
import type { PluginOptions } from './options.ts';
import { replaceTags, TAG_SPECIFIER } from './replace-tags.ts';
import type { Template } from './template.ts';

/** What differs between bundlers. */
export interface Host {
  /** Where the bundle goes, if `import.meta.url` will be the bundle's and not the module's. */
  outFile?(): string | undefined;
  /** Puts an error in the bundler's own form. */
  adapt?(failure: Failure): Error;
}

const BQN = /\.bqn([?#].*)?$/;
const SCRIPT = /\.[cm]?[jt]sx?([?#].*)?$/;
/** Vite's queries that ask for something other than the module. */
const NOT_MODULE = /[?&](raw|url|worker|sharedworker)(&|$)/;
/** A tag's module is named after the one that holds it, so that relative paths start from the same folder. */
const TAG_ID = /^(.*)\.tag-([0-9a-f]{12})\.bqn(\?.*)?$/s;

/** The file that an id stands for. A `?` or a `#` may be part of a path, or begin a suffix to it. */
function fileOf(id: string): string {
  if (existsSync(id)) return id;
  const cuts = Array.from(id.matchAll(/(?<=\.\w+)[?#]/g), ({ index }) => id.slice(0, index));
  return cuts.find(existsSync) ?? cuts[0] ?? id;
}

export function createPlugin(options: PluginOptions = {}, host: Host = {}): UnpluginOptions {
  const { include, exclude, params, optimize, simd, sourceMap = true, dts } = options;
  const included = createFilter(include, exclude);
  /** The text and the tags of each module that has any. */
  const hosts = new Map<string, { code: string; templates?: Map<string, Template> }>();

  /** Runs a step for `file`, and turns its BQN error into the bundler's. */
  function reporting<T>(context: UnpluginBuildContext, file: string, step: () => T): T {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof BQNError)) throw error;
      const culprit = error.file && existsSync(error.file) ? resolve(error.file) : file;
      const failure = failureOf(error, culprit, hosts.get(culprit)?.code);
      context.addWatchFile(culprit);
      throw host.adapt?.(failure) ?? failure;
    }
  }

  function compile(
    context: UnpluginBuildContext,
    source: string,
    own: BuildOptions & { filename: string },
  ): TransformResult {
    const outFile = host.outFile?.();
    const result = compileModule(source, { optimize, simd, sourceMap, outFile, ...own });
    for (const dependency of result.dependencies) context.addWatchFile(dependency);
    if (result.dts) writeFiles([{ path: own.filename.replace(/\.bqn$/, '.d.bqn.ts'), text: result.dts }]);
    if (!result.map) return { code: result.code, map: { mappings: '' } };
    const map = JSON.parse(result.map) as {
      version: 3;
      mappings: string;
      names: string[];
      sources: string[];
      sourcesContent: string[];
    };
    map.sources = map.sources.map((name) => resolve(dirname(outFile ?? own.filename), name));
    map.sourcesContent = map.sources.map((file, i) => hosts.get(file)?.code ?? map.sourcesContent[i]);
    return { code: result.code, map };
  }

  function findTemplate(file: string, hash: string): Template {
    // A bundler with a cache on disk may ask for a tag without having shown its module to this process.
    const templates = hosts.get(file)?.templates ?? replaceTags(readFileSync(file, 'utf8'), file)?.templates;
    const template = templates?.get(hash);
    if (!template) throw new Error(`${file} has changed, and no longer has this bqn tag`);
    return template;
  }

  return {
    name: 'bqn2js',
    // Tags are read before other plugins can move or lower them.
    enforce: 'pre',

    resolveId: {
      filter: { id: TAG_SPECIFIER },
      handler: (id, importer) => importer && `${fileOf(importer)}.tag-${TAG_SPECIFIER.exec(id)?.[1]}.bqn`,
    },

    loadInclude: (id) => BQN.test(id) && !NOT_MODULE.test(id) && (TAG_ID.test(id) || included(fileOf(id))),
    load(id) {
      const [, holder, hash] = TAG_ID.exec(id) ?? [];
      const filename = resolve(holder ?? fileOf(id));
      return reporting(this, filename, () => {
        if (!holder)
          return compile(this, readText(filename), {
            filename,
            params,
            dts: dts && !/\bnode_modules\b/.test(filename),
          });
        const template = findTemplate(filename, hash);
        return compile(this, template.source, { filename, params: template.params });
      });
    },

    transform: {
      filter: { id: { include: SCRIPT, exclude: [NOT_MODULE, TAG_ID] }, code: /['"]bqn2js['"]/ },
      handler(code, id) {
        const file = resolve(fileOf(id));
        if (id.startsWith('\0') || !code.includes('`') || !included(file)) return undefined;
        try {
          const replaced = reporting(this, file, () => replaceTags(code, file));
          if (!replaced) return undefined;
          hosts.set(file, { code, templates: replaced.templates });
          const map = replaced.text.generateMap({ source: file, includeContent: true, hires: 'boundary' });
          return { code: replaced.text.toString(), map };
        } catch (error) {
          if (!(error instanceof SyntaxError)) throw error;
          this.warn(`Cannot parse ${file}, so its bqn tags will be compiled when they run: ${error.message}`);
          return undefined;
        }
      },
    },
  };
}
