// bqn2js/jest: a transformer for .bqn files.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { inOneMessage } from './failure.ts';
import { internalFile, packageFolder } from './linking.ts';
import type { PluginOptions } from './options.ts';
import { compileFile, inOneText, type Host } from './steps.ts';

/** As much of Jest's `TransformOptions` as is used. */
interface Run {
  readonly supportsStaticESM?: boolean;
  readonly instrument?: boolean;
}

interface Transformer {
  getCacheKey(text: string, file: string, run: Run): string;
  process(text: string, file: string, run: Run): { code: string; map?: string };
}

function createTransformer(options: PluginOptions = {}): Transformer {
  const helpers = join(packageFolder(), 'dist/node/helpers.cjs');
  function compile(file: string, { supportsStaticESM }: Run, warn?: Host['warn']): string {
    const linking: Host = supportsStaticESM
      ? { helpers: internalFile }
      : { helpers: () => helpers, place: { url: '__filename' } };
    try {
      return inOneText(compileFile(file, options, { ...linking, warn, alwaysPlaced: true }), file);
    } catch (error) {
      throw inOneMessage(error);
    }
  }
  return {
    // Only compiling finds the files that a module holds, and an edit to any of them must miss Jest's cache.
    getCacheKey: (_text, file, run) =>
      createHash('sha256')
        .update(`${file} ${run.instrument} ${compile(file, run, () => {})}`)
        .digest('hex'),
    process(_text, file, run) {
      const format = run.supportsStaticESM ? 'esm' : 'cjs';
      const { code, map } = transformSync(compile(file, run), {
        format,
        sourcemap: true,
        sourcefile: file,
      });
      return { code, map };
    },
  };
}

export default { createTransformer };
