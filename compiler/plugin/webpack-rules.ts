// The plugin for webpack and Rspack: it adds rules for the loader.
import { fileURLToPath } from 'node:url';
import { createFilter } from '@rollup/pluginutils';
import { TAG_ID } from './ids.ts';
import type { PluginOptions } from './options.ts';

export interface RulesPlugin {
  apply(compiler: { options: { module: { rules: unknown[] } } }): void;
}

export function rulesPlugin(options: PluginOptions = {}): RulesPlugin {
  const use = [{ loader: fileURLToPath(new URL('webpack-loader.js', import.meta.url)), options }];
  const included = createFilter(options.include, options.exclude);
  const rules = [
    { test: /\.bqn$/, include: (file: string) => TAG_ID.test(file) || included(file), type: 'javascript/auto', use },
    // Tags are read before other loaders can move or lower them, but only once a component has become a script.
    { test: /\.[cm]?[jt]sx?$/, enforce: 'pre', use },
    { test: /\.(svelte|vue|mdx)$/, resourceQuery: { not: [/type=style/] }, enforce: 'post', use },
  ];
  return { apply: (compiler) => void compiler.options.module.rules.push(...rules) };
}
