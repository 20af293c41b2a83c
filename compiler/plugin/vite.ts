// bqn2js/vite
import { resolve } from 'node:path';
import { createVitePlugin } from 'unplugin';
import type { Plugin } from 'vite';
import { PluginOptions } from './options.ts';
import { createPlugin } from './plugin.ts';

export type { PluginOptions };

/** Compiles .bqn files and `bqn` tags, in workers too. */
export default function bqn2js(options?: PluginOptions): Plugin {
  let outFile: string | undefined;
  return {
    ...(createVitePlugin(() => createPlugin(options, { outFile: () => outFile }))(undefined) as Plugin),
    config: () => ({
      // Vite's scan does not look into .bqn files, and would reload the page on finding the runtime later.
      optimizeDeps: { include: ['bqn2js/internal/runtime', 'bqn2js/runtime'] },
      worker: { plugins: () => [bqn2js(options)] },
    }),
    configResolved({ command, root, build }) {
      if (command === 'build' && build.ssr) outFile = resolve(root, build.outDir, 'out.js');
    },
  };
}
