import type { Document } from '../core/formats/document.ts';
import type { Answer } from '../workspace/api/index.ts';
import type { ExportRequest } from '../workspace/exports/request.ts';
import type { MergeCounts } from '../workspace/store/merge.ts';
import type { WorkspaceEvent } from '../workspace/store/records.ts';

/** The one list of IPC channels. */
export const CHANNELS = {
  call: 'workspace:call',
  event: 'workspace:event',
  command: 'window:command',
  openFile: 'window:open-file',
  importArchive: 'window:import-archive',
  fileDropped: 'window:file-dropped',
  saveFile: 'window:save-file',
  saveExport: 'window:save-export',
} as const;

/** An archive has been merged by the time that the renderer hears of it. */
export type Opened = Document | { kind: 'archive'; name: string; counts: MergeCounts };

/** What a renderer needs of its host, which is Electron or a browser. */
export interface Bridge {
  call(method: string, argument: unknown): Promise<Answer>;
  onEvent(listener: (event: WorkspaceEvent) => void): void;
  /** Only a host with a menu of its own has this. */
  onCommand?(listener: (command: string) => void): void;
  /** Asks the user for a file. The value is undefined if they choose none. */
  openFile(): Promise<Answer<Opened | undefined>>;
  importArchive(file: File): Promise<Answer<MergeCounts>>;
  /** These two say whether the file was saved, or handed to the browser. */
  saveFile(name: string, text: string): Promise<Answer<boolean>>;
  saveExport(name: string, request: ExportRequest): Promise<Answer<boolean>>;
}
