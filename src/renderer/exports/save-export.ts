import { safeFileName } from '../../core/formats/results/plain-text.ts';
import type { ExportRequest } from '../../workspace/exports/request.ts';
import { host, valueOf } from '../api/client.ts';
import { notices } from '../state/notices.svelte.ts';

/** Has the workspace write a file, under a name made from `title`, where the user chooses. */
export function saveExport(title: string, request: ExportRequest): Promise<void> {
  return notices.reporting(async () => {
    if (valueOf(await host.saveExport(safeFileName(title, request.format), request)))
      notices.show({ text: `Saved as ${request.format.toUpperCase()}.` });
  });
}
