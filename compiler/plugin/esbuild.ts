// bqn2js/esbuild
import { relative, resolve } from 'node:path';
import type { OnLoadResult, Plugin, PluginBuild } from 'esbuild';
import { createEsbuildPlugin } from 'unplugin';
import { isFailure, type Failure } from './failure.ts';
import { PluginOptions } from './options.ts';
import { createPlugin } from './plugin.ts';
import { TAG_SPECIFIER } from './replace-tags.ts';

export type { PluginOptions };

function resultOf({ message, loc, lineText = '', watchFiles }: Failure, root: string): OnLoadResult {
  // esbuild counts columns in bytes.
  const column = Buffer.byteLength(lineText.slice(0, loc?.column));
  const location = loc && { file: relative(root, loc.file), line: loc.line, column, lineText };
  return { errors: [{ text: message, location }], watchFiles };
}

/** Compiles .bqn files and `bqn` tags. */
export default function bqn2js(options?: PluginOptions): Plugin {
  function setup(build: PluginBuild): void | Promise<void> {
    const { absWorkingDir: root = process.cwd(), outfile, outdir } = build.initialOptions;
    const outFile = (): string => resolve(root, outdir ?? '', outfile ?? 'out.js');
    const plugin = createEsbuildPlugin(() => ({
      ...createPlugin(options, { outFile }),
      esbuild: {
        onResolveFilter: TAG_SPECIFIER,
        onLoadFilter: /\.(bqn|[cm]?[jt]sx?)$/,
        loader: (_code, path) => (path.endsWith('.bqn') ? 'js' : 'default'),
      },
    }))(undefined);
    return plugin.setup({
      ...build,
      // In any other namespace, a tag's absolute path would be written into the bundle.
      onResolve: (filter, resolveId) =>
        build.onResolve(filter, async (args) => ({ ...(await resolveId(args)), namespace: 'file' })),
      onLoad: (filter, load) =>
        build.onLoad({ ...filter, namespace: 'file' }, async (args) => {
          try {
            return await load(args);
          } catch (error) {
            if (isFailure(error)) return resultOf(error, root);
            throw error;
          }
        }),
    });
  }
  return { name: 'bqn2js', setup };
}
