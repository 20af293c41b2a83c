// bqn2js/rollup
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { Plugin } from 'rollup';
import { createRollupPlugin } from 'unplugin';
import { INTERNAL, internalFile, packageFolder } from './linking.ts';
import { PluginOptions } from './options.ts';
import { createPlugin } from './plugin.ts';
import { TAG_SPECIFIER } from './replace-tags.ts';

export type { PluginOptions };

/** Compiles .bqn files and `bqn` tags. */
export default function bqn2js(options?: PluginOptions): Plugin {
  const plugin = createRollupPlugin(() => createPlugin(options))(undefined) as Plugin;
  const resolveTag = plugin.resolveId as Extract<Plugin['resolveId'], { handler: unknown }>;
  const own = join(packageFolder(), 'dist', sep);
  let folder = '';
  return {
    ...plugin,
    // Rollup finds no package without another plugin.
    resolveId(id, ...rest) {
      if (INTERNAL.test(id) || id === 'bqn2js/runtime') return { id: internalFile(id), moduleSideEffects: false };
      return TAG_SPECIFIER.test(id) ? resolveTag.handler.call(this, id, ...rest) : undefined;
    },
    // The runtime's cycles are between functions, and no concern of the user's.
    onLog: (_level, { code, ids }) => !(code === 'CIRCULAR_DEPENDENCY' && ids?.every((id) => id.startsWith(own))),
    renderStart({ dir, file }) {
      folder = resolve(dir ?? dirname(file ?? 'out.js'));
    },
    // •path is found from the module's own URL, which a bundle would replace with its own.
    resolveImportMeta(property, { moduleId, chunkId, format }) {
      if (property !== 'url' || format !== 'es' || !/\.bqn(\?|$)/.test(moduleId)) return undefined;
      const path = join(relative(dirname(join(folder, chunkId)), dirname(moduleId)), basename(moduleId));
      return `new URL(${JSON.stringify(path.split(sep).map(encodeURIComponent).join('/'))}, import.meta.url).href`;
    },
  };
}
