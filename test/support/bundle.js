// Copied into a test's project: node bundle.js BUNDLER ENTRY [PLUGIN OPTIONS] writes out/BUNDLER.js with that real bundler.
import { resolve } from 'node:path';

const [name, entry, options = '{}'] = process.argv.slice(2);
const plugins = [(await import(`bqn2js/${name}`)).default(JSON.parse(options))];
const file = `${name}.js`;

const bundlers = {
  async vite({ build }) {
    const lib = { entry, formats: ['es'], fileName: () => file };
    const settings = { lib, outDir: 'out', emptyOutDir: false, sourcemap: true, minify: false };
    await build({ plugins, logLevel: 'warn', build: settings });
  },
  async rollup({ rollup }) {
    await (await rollup({ input: entry, plugins })).write({ file: `out/${file}`, sourcemap: true });
  },
  async esbuild({ build }) {
    await build({
      entryPoints: [entry],
      plugins,
      bundle: true,
      format: 'esm',
      sourcemap: true,
      outfile: `out/${file}`,
    });
  },
  async webpack({ default: webpack }) {
    const output = { path: resolve('out'), filename: file, devtoolModuleFilenameTemplate: '[absolute-resource-path]' };
    const config = { mode: 'production', optimization: { minimize: false }, devtool: 'source-map', output };
    const stats = await new Promise((done, failed) =>
      webpack({ ...config, entry: `./${entry}`, plugins }, (error, result) => (error ? failed(error) : done(result))),
    );
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  },
};

try {
  await bundlers[name](await import(name));
} catch (error) {
  const { loc, message, frame = '' } = error;
  console.error(loc ? `${loc.file}:${loc.line}:${loc.column}` : '', message, frame);
  process.exitCode = 1;
}
