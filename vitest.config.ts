import { defineConfig } from 'vitest/config';

const globalSetup = 'test/support/build-bundle.ts';
/** These lie beside their subjects, but run with the sweeps. */
const SLOW = 'test/**/*.slow.test.ts';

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
          exclude: [SLOW],
          isolate: false,
          globalSetup,
        },
      },
      {
        extends: true,
        test: {
          name: 'sweeps',
          include: ['test/sweeps/**/*.test.ts', SLOW],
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
