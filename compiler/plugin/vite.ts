// bqn2js/vite
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { DepOptimizationOptions, Plugin, ViteDevServer } from 'vite';
import esbuildPlugin from './esbuild.ts';
import { TAG_SPECIFIER } from './ids.ts';
import { INTERNAL, internalFile } from './linking.ts';
import type { PluginOptions } from './options.ts';
import { rollupHooks, rollupPlugin, type Access } from './rollup-hooks.ts';
import { accessIn } from './vite-access.ts';

export type { PluginOptions };

interface Vitest {
  readonly config: { readonly coverage: { readonly enabled?: boolean } };
}

interface VitestHooks {
  configureVitest(context: { vitest: Vitest }): void;
}

/** Vite bundles dependencies beforehand without its plugins: with Rolldown or, before Vite 8, with esbuild. */
function forDependencies(options: PluginOptions | undefined, rolldown: boolean): DepOptimizationOptions {
  if (!rolldown) return { esbuildOptions: { plugins: [esbuildPlugin(options)] } };
  // Its scan of the project's own files has these plugins too, and is not the place to report a fault in them.
  const plugin = rollupPlugin(options, { readsTags: (id) => id.includes('node_modules') });
  return { rolldownOptions: { plugins: [plugin as Plugin] } };
}

/** Compiles .bqn files and `bqn` tags, in components, workers and dependencies too. */
export default function bqn2js(options?: PluginOptions): Plugin[] {
  let root = '';
  let serving = false;
  let server: ViteDevServer | undefined;
  let vitest: Vitest | undefined;
  let access: Access | undefined;
  /** The modules that wait for each missing file, which Vite's own graph cannot hold. */
  const importers = new Map<string, Set<string>>();

  function watch(file: string, id: string, add: (file: string) => void): void {
    if (!server || existsSync(file)) return add(file);
    importers.set(file, (importers.get(file) ?? new Set<string>()).add(id));
    server.watcher.add(file);
  }

  function onCreated(file: string): void {
    const ids = importers.get(resolve(file));
    if (!ids || !server) return;
    importers.delete(resolve(file));
    for (const id of ids) {
      const module = server.moduleGraph.getModuleById(id);
      if (module) server.moduleGraph.invalidateModule(module);
    }
    server.ws.send({ type: 'full-reload' });
  }

  const [first, components] = rollupHooks(options, {
    access: () => access,
    unbundled: () => serving,
    covering: () => !!vitest?.config.coverage.enabled,
    watch,
  }) as Plugin[];
  const resolveTag = (first.resolveId as { handler(id: string, importer?: string): string | undefined }).handler;
  const settings: Omit<Plugin, 'name'> & VitestHooks = {
    enforce: 'pre',
    config() {
      // Vite gives this hook a context since version 7.
      const rolldown = 'rolldownVersion' in ((this as typeof this | undefined)?.meta ?? {});
      return {
        // Vite's scan does not look into .bqn files, and would reload the page on finding the runtime later.
        optimizeDeps: { include: ['bqn2js/internal/runtime', 'bqn2js/runtime'], ...forDependencies(options, rolldown) },
        worker: { plugins: () => bqn2js(options) },
      };
    },
    configResolved(config) {
      root = config.root;
      serving = config.command === 'serve';
    },
    configureVitest(context) {
      ({ vitest } = context);
    },
    async configureServer(started) {
      server = started;
      server.watcher.on('add', onCreated);
      access = await accessIn(server.environments.client);
    },
    // The package of a source may not have this one.
    resolveId: {
      filter: { id: [INTERNAL, TAG_SPECIFIER] },
      async handler(id, importer, how) {
        if (!INTERNAL.test(id)) return resolveTag(id, importer);
        return (await this.resolve(id, join(root, 'index.html'), { ...how, skipSelf: true })) ?? internalFile(id);
      },
    },
  };
  return [
    { ...first, ...settings },
    { ...components, enforce: 'post' },
  ];
}
