import { fileURLToPath } from 'node:url';

/**
 * Commands and worker threads run from the package's bundle, as they do for users. It starts in less
 * than half the time that the source takes. `build-bundle.ts` renews it before the tests.
 */

export const bundled = (name) =>
  fileURLToPath(new URL(`../../out/node/${name}.js`, import.meta.url));

export const ENTRY = bundled('cli');
export const workerFile = bundled('worker');
