// bqn2js/webpack
import { relative } from 'node:path';
import { createWebpackPlugin } from 'unplugin';
import type { WebpackPluginInstance } from 'webpack';
import type { Failure } from './failure.ts';
import { PluginOptions } from './options.ts';
import { createPlugin } from './plugin.ts';

export type { PluginOptions };

/** Webpack shows only a loader's message, so the place and the frame go in it. */
function adapt({ name, message, loc, frame }: Failure): Error {
  const place = loc ? `${relative('', loc.file)}:${loc.line}:${loc.column + 1}: ` : '';
  return Object.assign(new Error(`${place}${message}\n${frame ?? ''}`), { name, stack: '', hideStack: true });
}

/** Compiles .bqn files and `bqn` tags. */
export default function bqn2js(options?: PluginOptions): WebpackPluginInstance {
  return createWebpackPlugin(() => createPlugin(options, { adapt }))(undefined);
}
