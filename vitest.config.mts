import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // No test measures time; this only ends one that hangs, even on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
