import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const checkedTuning = fileURLToPath(new URL('test/support/tuning.ts', import.meta.url));
const checking = { alias: [{ find: /^.*\/tuning\.ts$/, replacement: checkedTuning }] };

/** `npm run test:slow` runs these and the checking mode, and `npm test` the rest. */
const slow = [
  'test/{differential,compiler/fuzz}/**/*.test.ts',
  'test/compiler/{limits,cache/programs,plugin/bundlers,signatures/tsc}.test.ts',
  'test/cli/javascript.test.ts',
  'test/compiler/{optimize/fusion,emit/declarations}.test.ts',
  'test/runtime/{primitives/fast-paths,arithmetic/formulas,kernels/flat,boundary/typed,boundary/sharing}.test.ts',
  'test/runtime/system/ffi/calls.test.ts',
  'test/package/{browser,ffi,install,publishing}.test.ts',
  'test/docs/playground/page.test.ts',
  'test/cli/repl/terminal.test.ts',
];

export default defineConfig({
  // Pools and caches outlive an attempt, so a retry could hide a fault. Only tests that can lose a race ask for one.
  test: {
    exclude: ['test/hosts/**'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // No test may touch the user's cache.
    env: { BQN2JS_CACHE: '' },
    projects: [
      { extends: true, test: { name: 'shipped', include: ['test/**/*.test.ts'], exclude: slow } },
      { extends: true, test: { name: 'slow', include: slow } },
      {
        extends: true,
        resolve: checking,
        test: {
          name: 'checking',
          include: ['test/{language,runtime,differential,compiler/optimize,compiler/fuzz}/**/*.test.ts'],
          exclude: ['**/{files,streams,grammar,sources}.test.ts'],
        },
      },
    ],
  },
});
