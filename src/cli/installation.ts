import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A checkout runs the sources in `src/cli`; the package runs their bundle in `out/node`. */

const file = fileURLToPath(import.meta.url);
const root = join(dirname(file), '..', '..');

export const WORKER_FILE = join(
  root,
  file.endsWith('.ts') ? 'src/worker/index.ts' : 'out/node/worker.js',
);
export const EXAMPLES_FOLDER = join(root, 'resources/examples');
export const RENDERER_FOLDER = join(root, 'out/renderer');
