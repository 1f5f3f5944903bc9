import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../core/base/input-error.ts';
import { quoted } from '../core/base/phrases.ts';
import { wantedKernel } from '../native/wanted-kernel.ts';
import { defaultDatabaseFile } from '../workspace/disk/location.ts';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace.ts';
import { WORKER_FILE } from './installation.ts';

/** The database that `--db` names, or the window's. */
export function databaseOf(command: Command): string {
  return resolve(command.optsWithGlobals<{ db?: string }>().db ?? defaultDatabaseFile());
}

/** Opens the command's database for the length of `action`. */
export async function withWorkspace<T>(
  command: Command,
  action: (workspace: Workspace) => T | Promise<T>,
  options: Partial<WorkspaceOptions> = {},
): Promise<T> {
  // A misspelt kernel is refused here, before it can leave a failed run behind.
  wantedKernel();
  const workspace = new Workspace({
    databaseFile: databaseOf(command),
    workerFile: WORKER_FILE,
    ...options,
  });
  try {
    return await action(workspace);
  } finally {
    await workspace.close();
  }
}

export function parseRunId(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InputError(`${quoted(text)} is not a run's number; "history" lists them.`);
}
