import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Pools and caches outlive an attempt, so a retry could hide a fault. Only tests that can lose a race ask for one.
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // No test may touch the user's cache.
    env: { BQN2JS_CACHE: '' },
  },
});
