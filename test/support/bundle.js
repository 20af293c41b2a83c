// Copied into a test's project: node bundle.js BUNDLER ENTRY [PLUGIN OPTIONS] [shake] writes out/BUNDLER.js with that real
// bundler, or out/BUNDLER.cjs if FORMAT is cjs. The bundler `loader` is webpack with the plain loader.
import { resolve } from 'node:path';

const [name, entry, options = '{}', shake] = process.argv.slice(2);
const plugins = name === 'loader' ? [] : [(await import(`bqn2js/${name}`)).default(JSON.parse(options))];
const format = process.env.FORMAT ?? 'es';
const file = `${name}.${format === 'cjs' ? 'cjs' : 'js'}`;

async function likeRollup(rollup) {
  await (await rollup({ input: entry, plugins })).write({ file: `out/${file}`, format, sourcemap: true });
}

async function likeWebpack(webpack, rules = []) {
  const output = { path: resolve('out'), filename: file, devtoolModuleFilenameTemplate: '[absolute-resource-path]' };
  // webpack only marks unused code, and leaves it to its minifier.
  const config = { mode: 'production', optimization: { minimize: !!shake }, devtool: 'source-map', output };
  const stats = await new Promise((done, failed) =>
    webpack({ ...config, entry: `./${entry}`, plugins, module: { rules }, performance: false }, (error, result) =>
      error ? failed(error) : done(result),
    ),
  );
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  if (stats.hasWarnings()) console.warn(stats.toString('errors-warnings'));
}

const bundlers = {
  async vite({ build }) {
    const lib = { entry, formats: [format], fileName: () => file };
    const settings = { lib, outDir: 'out', emptyOutDir: false, sourcemap: true, minify: false };
    await build({ plugins, logLevel: 'warn', build: settings });
  },
  rollup: ({ rollup }) => likeRollup(rollup),
  rolldown: ({ rolldown }) => likeRollup(rolldown),
  async esbuild({ build }) {
    await build({
      entryPoints: [entry],
      plugins,
      bundle: true,
      format: format === 'es' ? 'esm' : format,
      sourcemap: true,
      outfile: `out/${file}`,
    });
  },
  webpack: ({ default: webpack }) => likeWebpack(webpack),
  rspack: ({ rspack }) => likeWebpack(rspack),
  loader: ({ default: webpack }) =>
    likeWebpack(webpack, [{ test: /\.(bqn|js)$/, loader: 'bqn2js/loader', options: JSON.parse(options) }]),
};

try {
  await bundlers[name](await import({ loader: 'webpack', rspack: '@rspack/core' }[name] ?? name));
} catch (error) {
  const { loc, message, frame = '' } = error;
  console.error(loc ? `${loc.file}:${loc.line}:${loc.column}` : '', message, frame);
  process.exitCode = 1;
}
