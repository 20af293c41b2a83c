// The options of the bundlers' plugins.
import type { CompileOptions } from '../options.ts';

/** Glob patterns, relative to the working folder, or regular expressions. */
export type Patterns = string | RegExp | readonly (string | RegExp)[];

export interface PluginOptions extends Pick<CompileOptions, 'params' | 'optimize' | 'simd'> {
  /** Of the .bqn files and the modules with `bqn` tags, compile only these. Default: all. */
  include?: Patterns;
  /** Leave these alone. */
  exclude?: Patterns;
  /** Give the bundler source maps. Default: true. */
  sourceMap?: boolean;
  /** Write `name.d.bqn.ts` beside each `name.bqn`. Default: false. */
  dts?: boolean;
}
