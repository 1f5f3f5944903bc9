import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { validate } from '../../core/validation/validate.ts';
import { exportSchema } from '../../workspace/exports/request.ts';
import { writeExport } from '../../workspace/exports/write.ts';
import type { MergeCounts } from '../../workspace/store/merge.ts';
import type { Workspace } from '../../workspace/workspace.ts';

/** Files to and from a browser, which may be on another machine. They pass through a temporary folder. */

async function withTemporaryFile<T>(use: (file: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'shockgrid-transfer-'));
  return use(join(folder, 'file')).finally(() => rm(folder, { recursive: true, force: true }));
}

export function download(
  workspace: Workspace,
  request: unknown,
  send: (content: Readable) => Promise<void>,
): Promise<void> {
  return withTemporaryFile(async (file) => {
    await writeExport(workspace, validate(exportSchema, request), file);
    await send(createReadStream(file));
  });
}

export function upload(
  workspace: Workspace,
  name: string,
  archive: Readable,
): Promise<MergeCounts> {
  return withTemporaryFile(async (file) => {
    await pipeline(archive, createWriteStream(file));
    return workspace.importFrom(file, name);
  });
}
