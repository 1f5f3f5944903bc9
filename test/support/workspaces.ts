import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Workspace } from '../../src/workspace/workspace.ts';
import { workerFile } from './bundle.ts';

/** An empty folder for one test, in which `using(name, action)` opens a workspace for the length of `action`. */
export function workspaceFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'shockgrid-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return {
    path: (name) => join(folder, name),
    async using(name, action, options) {
      const workspace = new Workspace({ databaseFile: join(folder, name), workerFile, ...options });
      try {
        return await action(workspace);
      } finally {
        await workspace.close();
      }
    },
  };
}
