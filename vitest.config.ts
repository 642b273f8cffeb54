import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    include: ['{src,bench}/**/*.test.{ts,tsx}'],
    globalSetup: 'src/testing/announce-data.ts',
    setupFiles: 'src/testing/seed-properties.ts',
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
