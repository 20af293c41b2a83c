// `npm run test:hosts`: real projects of the tools that are too large to install for every run of the tests.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/hosts/*.test.ts'],
    globalSetup: 'test/hosts/install.ts',
    testTimeout: 300_000,
    fileParallelism: false,
    maxConcurrency: 1,
    env: { BQN2JS_CACHE: '', NEXT_TELEMETRY_DISABLED: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
  },
});
