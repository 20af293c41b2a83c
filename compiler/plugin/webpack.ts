// bqn2js/webpack
import type { WebpackPluginInstance } from 'webpack';
import type { PluginOptions } from './options.ts';
import { rulesPlugin } from './webpack-rules.ts';

export type { PluginOptions };

/** Compiles .bqn files and `bqn` tags. */
export default function bqn2js(options?: PluginOptions): WebpackPluginInstance {
  return rulesPlugin(options);
}
