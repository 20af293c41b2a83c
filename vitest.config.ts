import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests of watchers, terminals and browsers can lose a race. All others are seeded, and fail the same way again.
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 300_000, retry: 1 },
});
