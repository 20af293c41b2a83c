// bqn2js/bun: for `Bun.build`, and for `Bun.plugin`, where tags are compiled when they run.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inOneMessage } from './failure.ts';
import { asksForAsset, TAG_SPECIFIER, type Attributes } from './ids.ts';
import { internalFile } from './linking.ts';
import { Modules } from './modules.ts';
import type { PluginOptions } from './options.ts';
import { inOneText, unreadTags, type Host, type Output } from './steps.ts';

export type { PluginOptions };

type Loader = 'js' | 'jsx' | 'ts' | 'tsx';
type Loaded = { contents: string; loader: Loader } | undefined;

/** Only a build tells of an import's attributes. */
interface Request {
  path: string;
  with?: Attributes;
}

/** The path among the arguments of a CommonJS module. For `__filename`, Bun would write in the source's. */
const BUNDLE_PATH = 'typeof arguments === "object" ? arguments[3] : undefined';

/** As much of Bun's `PluginBuilder` as is used. Only a build has a `config`. */
interface Builder {
  config?: { outdir?: string; format?: string };
  onResolve(
    constraints: { filter: RegExp },
    callback: (args: { path: string; importer: string }) => { path: string } | undefined,
  ): unknown;
  onLoad(constraints: { filter: RegExp }, callback: (args: Request) => Loaded): unknown;
}

function loaded({ path, with: attributes }: Request, loader: Loader, step: () => Output | undefined): Loaded {
  if (asksForAsset(attributes)) return undefined;
  try {
    const output = step();
    return output && { contents: inOneText(output, path), loader };
  } catch (error) {
    throw inOneMessage(error);
  }
}

const loaderOf = (path: string): Loader => (path.endsWith('.tsx') ? 'tsx' : path.endsWith('ts') ? 'ts' : 'jsx');

/** Compiles .bqn files and, in a build, `bqn` tags. */
export default function bqn2js(options?: PluginOptions): { name: string; setup(build: Builder): void } {
  function setup(build: Builder): void {
    const { config } = build;
    const modules = new Modules(options);
    const bundled: Host = {
      outFile: resolve(config?.outdir ?? '', 'out.js'),
      place: (config?.format ?? 'esm') === 'esm' ? undefined : { url: BUNDLE_PATH },
    };
    const host: Host = { helpers: internalFile, ...(config ? bundled : { alwaysPlaced: true }) };
    build.onLoad({ filter: /\.bqn$/ }, (file) => loaded(file, 'js', () => modules.load(file.path, () => host)));
    if (!config) return;

    build.onResolve({ filter: TAG_SPECIFIER }, ({ path, importer }) => ({
      path: modules.resolve(path, importer) ?? path,
    }));
    build.onResolve(
      { filter: /^bqn2js$/ },
      ({ importer }) => void unreadTags(importer).map((text) => console.warn(text)),
    );
    build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, (file) =>
      loaded(file, loaderOf(file.path), () =>
        modules.transform(readFileSync(file.path, 'utf8'), file.path, console.warn),
      ),
    );
  }
  return { name: 'bqn2js', setup };
}
