import { defineConfig } from 'vitest/config';

// These need gcc, g++ and avr-gcc, so their names keep them out of `npm test`.
export default defineConfig({
  test: { include: ['test/compilers/*.check.ts'], testTimeout: 120_000 },
});
