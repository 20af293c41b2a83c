// The plugin for webpack and Rspack: it adds rules for the loader.
import { fileURLToPath } from 'node:url';
import { createFilter } from '@rollup/pluginutils';
import { TAG_ID } from './ids.ts';
import type { PluginOptions } from './options.ts';

/** As much of a compiler as is used. */
interface Compiler {
  options: { module: { rules: unknown[]; defaultRules?: unknown[] } };
  hooks: { afterEnvironment: { tap(name: string, run: () => void): void } };
}

export interface RulesPlugin {
  apply(compiler: Compiler): void;
}

export function rulesPlugin(options: PluginOptions = {}): RulesPlugin {
  const use = [{ loader: fileURLToPath(new URL('webpack-loader.js', import.meta.url)), options }];
  const included = createFilter(options.include, options.exclude);
  const bqn = { test: /\.bqn$/, include: (file: string) => TAG_ID.test(file) || included(file) };
  const rules = [
    { ...bqn, use },
    // Tags are read before other loaders can move or lower them, but only once a component has become a script.
    { test: /\.[cm]?[jt]sx?$/, enforce: 'pre', use },
    { test: /\.(svelte|vue|mdx)$/, resourceQuery: { not: [/type=style/] }, enforce: 'post', use },
  ];

  /** Some configurations make an asset of every unknown file. One that the import itself asks for stays an asset. */
  const typeRule = (defaults: unknown[] = []): object => ({
    ...bqn,
    resourceQuery: /^$|^\?bqn-tag=/,
    dependency: { not: ['url'] },
    oneOf: [...defaults.filter((rule) => Object.hasOwn(Object(rule), 'with')), { type: 'javascript/auto' }],
  });

  return {
    apply({ options, hooks }): void {
      options.module.rules.push(...rules);
      // By then the defaults are known, and Vue's plugin, which refuses a rule that has `with`, has read the rules.
      hooks.afterEnvironment.tap('bqn2js', () => options.module.rules.push(typeRule(options.module.defaultRules)));
    },
  };
}
