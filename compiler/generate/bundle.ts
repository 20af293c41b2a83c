// The build's last step: joins dist/ into a few files in dist/node/, which Node loads several times as fast as the
// many small ones. Bundlers take the small ones, which they can leave out one by one.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const dist = fileURLToPath(new URL('../../dist/', import.meta.url));

rmSync(`${dist}node`, { recursive: true, force: true });
await build({
  absWorkingDir: dist,
  // One build for all, so that a process has one runtime through whichever of these it comes.
  entryPoints: {
    index: 'compiler/index.js',
    runtime: 'runtime/index.js',
    internal: 'runtime/internal.js',
    dynamic: 'compiler/dynamic/index.js',
    register: 'compiler/plugin/register.js',
    hooks: 'compiler/plugin/hooks.js',
    main: 'cli/main.js',
    worker: 'cli/worker.js',
    'repl-worker': 'cli/repl/worker.js',
  },
  outdir: 'node',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  logLevel: 'warning',
});
