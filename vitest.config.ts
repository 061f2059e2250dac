import { defineConfig } from 'vitest/config';

// nx sets this, and the programs that tests start would then print in colour.
delete process.env.FORCE_COLOR;

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'tools/test/**/*.test.ts'],
    testTimeout: 400_000,
    pool: 'forks',
    isolate: false,
    maxWorkers: '100%',
  },
});
