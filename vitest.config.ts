import { defineConfig } from 'vitest/config';

const globalSetup = 'test/support/build-bundle.ts';

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: [
            'test/{core,native,worker,workspace,cli,main,renderer,release,scripts}/**/*.test.ts',
          ],
          isolate: false,
          globalSetup,
        },
      },
      {
        extends: true,
        test: {
          name: 'sweeps',
          include: ['test/sweeps/**/*.test.ts'],
          testTimeout: 900_000,
          globalSetup,
        },
      },
      {
        extends: true,
        test: {
          name: 'desktop',
          include: ['test/desktop/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 300_000,
        },
      },
    ],
  },
});
