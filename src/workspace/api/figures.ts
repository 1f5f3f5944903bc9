import { toBase64 } from '../../core/formats/wire.ts';
import { exportSchema, type ExportRequest } from '../exports/request.ts';
import { figurePng } from '../exports/write.ts';
import type { Workspace } from '../workspace.ts';

export const FIGURE_METHODS = {
  /** The figure of an export as a PNG image in Base64, for the clipboard. */
  figurePng: {
    schema: exportSchema,
    handle: async (workspace: Workspace, request: ExportRequest) =>
      toBase64(await figurePng(workspace, request)),
  },
};
