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
  const bqn = { test: /\.bqn$/, include: (file: string) => TAG_ID.test(file) || included(file) };
  const rules = [
    { ...bqn, use },
    // Some configurations make an asset of every unknown file. One that the import itself asks for stays an asset.
    {
      ...bqn,
      resourceQuery: /^$|^\?bqn-tag=/,
      dependency: { not: ['url'] },
      oneOf: [{ with: { type: /./ } }, { type: 'javascript/auto' }],
    },
    // Tags are read before other loaders can move or lower them, but only once a component has become a script.
    { test: /\.[cm]?[jt]sx?$/, enforce: 'pre', use },
    { test: /\.(svelte|vue|mdx)$/, resourceQuery: { not: [/type=style/] }, enforce: 'post', use },
  ];
  return { apply: (compiler) => void compiler.options.module.rules.push(...rules) };
}
