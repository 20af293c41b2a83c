// Running esbuild, with its failures as errors that people can read.
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { build, type BuildFailure, type BuildOptions, type BuildResult, type Plugin } from 'esbuild';
import { BQNError, locate } from '../runtime/values/errors.ts';

export type Settings = BuildOptions & { absWorkingDir: string };
type Result = BuildResult<{ write: false; metafile: true }>;

/** The name of the code that esbuild is given as text. */
export const PROGRAM = 'program';

/** Node's own modules stay outside. An ES module has no `require` for them. */
const builtins: Plugin = {
  name: 'builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^[a-z_]/ }, ({ path, kind }) => {
      if (!isBuiltin(path)) return undefined;
      return kind === 'require-call' ? { path, namespace: 'builtin' } : { path, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

/** The bundler's first complaint, at its place if that is in a file. */
function errorOf({ errors: [{ text, location }] }: BuildFailure, folder: string): unknown {
  const error = new BQNError(`Cannot bundle the imported JavaScript: ${text}`);
  if (!location || location.file === PROGRAM) return error;
  const { file, line, column, lineText } = location;
  // esbuild counts columns in bytes.
  const before = [...Buffer.from(lineText).toString('utf8', 0, column)];
  const source = { file: resolve(folder, file), text: '\n'.repeat(line - 1) + lineText };
  return locate(error, source, `${line}:${before.length + 1}`);
}

/** Bundles for Node or a browser. Each file that is read, or is at fault, is added to `sources`. */
export async function runBundler(settings: Settings, sources?: Set<string>): Promise<Result> {
  const folder = settings.absWorkingDir;
  try {
    const result = await build({
      // For Node, esbuild would list a CommonJS module's exports as variables, and `yield` cannot be one.
      platform: 'neutral',
      mainFields: ['module', 'main'],
      target: 'es2022',
      charset: 'utf8',
      supported: { 'inline-script': true },
      logLevel: 'silent',
      ...settings,
      plugins: [...(settings.plugins ?? []), builtins],
      bundle: true,
      write: false,
      metafile: true,
    });
    for (const input of Object.keys(result.metafile.inputs))
      if (input !== PROGRAM && !input.startsWith('builtin:')) sources?.add(resolve(folder, input));
    return result;
  } catch (failure) {
    if (!(failure as Partial<BuildFailure>).errors?.length) throw failure;
    const error = errorOf(failure as BuildFailure, folder) as BQNError;
    if (error.file) sources?.add(error.file);
    throw error;
  }
}
