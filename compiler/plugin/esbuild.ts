// bqn2js/esbuild
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { BuildOptions, OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { isFailure, type Failure } from './failure.ts';
import { asksForAsset, BQN, SCRIPT, TAG_SPECIFIER } from './ids.ts';
import { COMMONJS_PATH, INTERNAL, packageFolder } from './linking.ts';
import { Modules } from './modules.ts';
import type { PluginOptions } from './options.ts';
import { inOneText, unreadTags, type Host } from './steps.ts';

export type { PluginOptions };

function messageOf({ message, loc, lineText = '' }: Failure, root: string): PartialMessage {
  // esbuild counts columns in bytes.
  const column = Buffer.byteLength(lineText.slice(0, loc?.column));
  return { text: message, location: loc && { file: relative(root, loc.file), line: loc.line, column, lineText } };
}

const hasImportMeta = ({ format, bundle, platform }: BuildOptions): boolean =>
  format ? format === 'esm' : !bundle || platform === 'neutral';

/** Compiles .bqn files and `bqn` tags. */
export default function bqn2js(options?: PluginOptions): Plugin {
  function setup(build: PluginBuild): void {
    const { absWorkingDir: root = process.cwd(), outfile, outdir } = build.initialOptions;
    const modules = new Modules(options);
    const host: Host = {
      outFile: resolve(root, outdir ?? '', outfile ?? 'out.js'),
      place: hasImportMeta(build.initialOptions) ? undefined : { url: COMMONJS_PATH },
    };

    build.onResolve({ filter: TAG_SPECIFIER }, ({ path, importer }) => ({ path: modules.resolve(path, importer) }));
    // The package of a source may not have this one.
    build.onResolve({ filter: INTERNAL }, ({ path, kind, importer }) =>
      BQN.test(importer) ? build.resolve(path, { kind, resolveDir: packageFolder() }) : undefined,
    );
    build.onResolve({ filter: /^bqn2js$/ }, ({ importer }) => ({
      warnings: unreadTags(importer).map((text) => ({ text })),
    }));

    build.onLoad(
      { filter: /\.(bqn|[cm]?[jt]sx?)$/, namespace: 'file' },
      ({ path, suffix, with: attributes }): OnLoadResult | undefined => {
        if (asksForAsset(attributes)) return undefined;
        const watchFiles: string[] = [];
        const warnings: PartialMessage[] = [];
        const warn = (text: string): unknown => warnings.push({ text });
        const script = SCRIPT.test(path);
        try {
          const output = script
            ? modules.transform(readFileSync(path, 'utf8'), path, warn)
            : modules.load(path + suffix, () => ({ ...host, warn, onImport: (file) => watchFiles.push(file) }));
          const loaded = output && { contents: inOneText(output, path), resolveDir: dirname(path) };
          return { ...loaded, loader: output && (script ? 'default' : 'js'), watchFiles, warnings };
        } catch (error) {
          if (!isFailure(error)) throw error;
          return { errors: [messageOf(error, root)], watchFiles: [error.id, ...watchFiles] };
        }
      },
    );
  }
  return { name: 'bqn2js', setup };
}
