// The hooks that Rollup, Rolldown and Vite have in common.
import { dirname, join, resolve, sep } from 'node:path';
import MagicString from 'magic-string';
import type { NormalizedOutputOptions, Plugin, RenderedChunk, SourceDescription } from 'rollup';
import { relativePath } from '../files.ts';
import { asksForAsset, BQN, SCRIPT, TAG_SPECIFIER } from './ids.ts';
import { COMMONJS_PATH, INTERNAL, internalFile, packageFolder } from './linking.ts';
import { Modules } from './modules.ts';
import type { PluginOptions } from './options.ts';
import { NAMES_PACKAGE, type Host, type Output } from './steps.ts';

/** What may be shown to whoever asks for a module. */
export interface Access {
  serves(file: string): boolean;
  /** Fails if the file may not be compiled into another. */
  checkImport(file: string): void;
  /** The error as it may be shown. */
  censor(error: unknown): unknown;
}

export interface Behaviour {
  /** The limits on modules for a browser. Default: none. */
  access?(): Access | undefined;
  /** Whether each module is served as it is, from its own URL. */
  unbundled?(): boolean;
  /** Whether a tool is measuring coverage. */
  covering?(): boolean;
  /** Whether to look for tags in this module. */
  readsTags?(id: string): boolean;
  /** Is told of each file that a module imports. Default: Rollup's own way to watch it. */
  watch?(file: string, id: string, add: (file: string) => void): void;
}

/** Where a module will be is known only when its chunk is written. Until then these names stand for its place. */
const PLACEHOLDER = /\bBQN2JS_(?:URL|FOLDER_([0-9a-f]*))\b/g;

const placeholders = (file: string): Host['place'] => ({
  url: 'BQN2JS_URL',
  folder: `BQN2JS_FOLDER_${Buffer.from(relativePath('', dirname(file))).toString('hex')}`,
});

function fillPlaces(
  code: string,
  { fileName }: RenderedChunk,
  output: NormalizedOutputOptions,
): SourceDescription | null {
  const found = [...code.matchAll(PLACEHOLDER)];
  if (!found.length) return null;
  const folder = dirname(resolve(output.dir ?? dirname(output.file ?? ''), fileName));
  const url = output.format === 'es' ? 'import.meta.url' : `(${COMMONJS_PATH})`;
  const text = new MagicString(code);
  for (const { 0: name, 1: source, index } of found) {
    const way = source === undefined ? undefined : relativePath(folder, resolve(Buffer.from(source, 'hex').toString()));
    text.overwrite(index, index + name.length, way === undefined ? url : JSON.stringify(way));
  }
  return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }).toString() };
}

const described = (output: Output | undefined): SourceDescription | undefined =>
  output && { code: output.code, map: output.map ?? { mappings: '' } };

/**
 * Two plugins. The first reads the tags of scripts before other plugins can move or lower them. The second reads those
 * of components, such as Svelte's and Vue's, once their own plugins have made scripts of them.
 */
export function rollupHooks(options: PluginOptions | undefined, behaviour: Behaviour): [Plugin, Plugin] {
  const { access, unbundled, covering, readsTags, watch = (file, _id, add) => add(file) } = behaviour;
  const modules = new Modules(options);
  const own = join(packageFolder(), 'dist', sep);

  // Older bundlers ignore a filter, so each handler tests again.
  const tagReader = (scripts: boolean): Plugin['transform'] => ({
    filter: { code: NAMES_PACKAGE },
    handler(code, id, how) {
      if (asksForAsset(how?.attributes)) return undefined;
      if (SCRIPT.test(id) !== scripts || /\.(json|css|html)$/.test(id) || readsTags?.(id) === false) return undefined;
      return described(modules.transform(code, id, (message) => unbundled?.() || this.warn(message)));
    },
  });

  const first: Plugin = {
    name: 'bqn2js',
    resolveId: {
      filter: { id: TAG_SPECIFIER },
      handler: (id, importer) => importer && modules.resolve(id, importer),
    },
    load: {
      filter: { id: BQN },
      handler(id, how) {
        if (asksForAsset(how?.attributes)) return undefined;
        const limits = how?.ssr ? undefined : access?.();
        const onImport = (file: string): void => {
          limits?.checkImport(file);
          watch(file, id, (path) => this.addWatchFile(path));
        };
        const warn = (message: string): void => this.warn(message);
        const hostFor = (file: string): Host | undefined =>
          limits?.serves(file) === false
            ? undefined
            : { onImport, warn, coverage: covering?.(), place: unbundled?.() ? undefined : placeholders(file) };
        try {
          return described(modules.load(id, hostFor));
        } catch (error) {
          throw limits ? limits.censor(error) : error;
        }
      },
    },
    transform: tagReader(true),
    renderChunk: { order: 'pre', handler: fillPlaces },
    // The runtime's cycles are between functions, and no concern of the user's.
    onLog: (_level, { code, ids }) => !(code === 'CIRCULAR_DEPENDENCY' && ids?.every((id) => id.startsWith(own))),
  };
  return [first, { name: 'bqn2js:components', transform: tagReader(false) }];
}

/** The plugin for Rollup or Rolldown by itself. */
export function rollupPlugin(options: PluginOptions | undefined, behaviour: Behaviour = {}): Plugin {
  const [first, components] = rollupHooks(options, behaviour);
  // Rollup finds no package without another plugin, and the package of a source may not have this one.
  const helpers: Plugin = {
    name: 'bqn2js:helpers',
    resolveId: {
      filter: { id: /^bqn2js\// },
      handler: (id) =>
        INTERNAL.test(id) || id === 'bqn2js/runtime' ? { id: internalFile(id), moduleSideEffects: false } : undefined,
    },
  };
  return { ...first, options: (input) => ({ ...input, plugins: [helpers, input.plugins, components].flat() }) };
}
