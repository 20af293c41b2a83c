// bqn2js/rspack
import type { PluginOptions } from './options.ts';
import { rulesPlugin, type RulesPlugin } from './webpack-rules.ts';

export type { PluginOptions };

/** Compiles .bqn files and `bqn` tags. */
export default function bqn2js(options?: PluginOptions): RulesPlugin {
  return rulesPlugin(options);
}
