import type { Document } from '../core/formats/document.ts';
import type { Answer } from '../workspace/api/index.ts';
import type { WorkspaceEvent } from '../workspace/records.ts';

/** The one list of IPC channels. */
export const CHANNELS = {
  call: 'workspace:call',
  event: 'workspace:event',
  command: 'window:command',
  openFile: 'window:open-file',
  saveFile: 'window:save-file',
} as const;

/** What a renderer needs of its host, which is Electron or a browser. */
export interface Bridge {
  call(method: string, argument: unknown): Promise<Answer>;
  onEvent(listener: (event: WorkspaceEvent) => void): void;
  /** Only a host with a menu of its own has this. */
  onCommand?(listener: (command: string) => void): void;
  /** Asks the user for a case or a mesh. The value is undefined if they choose none. */
  openFile(): Promise<Answer<Document | undefined>>;
  saveFile(name: string, text: string): Promise<Answer>;
}
