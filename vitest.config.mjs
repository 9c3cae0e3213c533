import { defineConfig } from 'vitest/config';

const EDITOR_TESTS = 'test/editor/**/*.test.ts';

export default defineConfig({
  test: {
    testTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'core',
          include: ['test/**/*.test.ts'],
          exclude: [EDITOR_TESTS],
          // The default keeps a core free, which on two cores is half the machine.
          maxWorkers: '100%',
        },
      },
      {
        extends: true,
        test: {
          name: 'editor',
          include: [EDITOR_TESTS],
          // One editor serves every file, each in its turn, after the other tests have finished.
          globalSetup: 'test/editor/support/globalSetup.ts',
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          hookTimeout: 120_000,
          expect: { poll: { timeout: 45_000, interval: 100 } },
        },
      },
    ],
  },
});
