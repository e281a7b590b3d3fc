import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/editor/**'],
    // Loading the parsers once a worker, not once a file, is most of the suite's speed.
    isolate: false,
    experimental: { fsModuleCache: true, fsModuleCachePath: 'out/cache/vitest' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
