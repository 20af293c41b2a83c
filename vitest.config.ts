import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const checkedTuning = fileURLToPath(new URL('test/support/tuning.ts', import.meta.url));

export default defineConfig({
  // Pools and caches outlive an attempt, so a retry could hide a fault. Only tests that can lose a race ask for one.
  test: {
    exclude: ['test/hosts/**'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // No test may touch the user's cache.
    env: { BQN2JS_CACHE: '' },
    projects: [
      { extends: true, test: { name: 'shipped', include: ['test/**/*.test.ts'] } },
      {
        extends: true,
        resolve: { alias: [{ find: /^.*\/tuning\.ts$/, replacement: checkedTuning }] },
        test: {
          name: 'checking',
          include: ['test/{differential,language,runtime,compiler/fuzz,compiler/optimize}/**/*.test.ts'],
          exclude: ['**/{grammar,sources,files,streams}.test.ts'],
        },
      },
    ],
  },
});
