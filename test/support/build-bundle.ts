import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';

/** Vitest's global set-up. All the commands and threads that the tests start share one cache of compiled code. */
export default async function buildBundle(project) {
  // Another run of the tests may be using the folder, so it is not emptied.
  const renew = () =>
    build({ configFile: 'vite.node.config.ts', logLevel: 'warn', build: { emptyOutDir: false } });
  await renew();
  project.onTestsRerun(renew);
  const cache = mkdtempSync(join(tmpdir(), 'shockgrid-'));
  process.env.NODE_COMPILE_CACHE = cache;
  return () => rmSync(cache, { recursive: true, force: true });
}
