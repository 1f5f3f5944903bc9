import { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { InputError } from '../../core/base/input-error.ts';
import { checkUploadSize } from '../../core/formats/wire.ts';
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
    const wanted = validate(exportSchema, request);
    if (wanted.format === 'pvd')
      throw new InputError('A .pvd series is many files, so it cannot be downloaded; take .vtu.');
    await writeExport(workspace, wanted, file);
    await send(createReadStream(file));
  });
}

/** An upload need not state its length, so it is counted too. A refusal leaves the connection open. */
async function* bodyOf(
  request: IncomingMessage,
  name: string,
  limit: number,
): AsyncGenerator<Buffer> {
  checkUploadSize(name, Number(request.headers['content-length']), limit);
  let received = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    checkUploadSize(name, (received += chunk.length), limit);
    yield chunk;
  }
}

export function upload(
  workspace: Workspace,
  name: string,
  request: IncomingMessage,
  limit: number,
): Promise<MergeCounts> {
  return withTemporaryFile(async (file) => {
    await writeFile(file, bodyOf(request, name, limit));
    return workspace.importFrom(file, name);
  });
}
