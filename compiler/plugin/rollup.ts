// bqn2js/rollup
import type { Plugin } from 'rollup';
import type { PluginOptions } from './options.ts';
import { rollupPlugin } from './rollup-hooks.ts';

export type { PluginOptions };

/** Compiles .bqn files and `bqn` tags. */
export default function bqn2js(options?: PluginOptions): Plugin {
  return rollupPlugin(options);
}
