import type { BrowserWindow } from 'electron';
import { CHANNELS } from '../preload/bridge.ts';
import { answer, answering } from '../workspace/api/index.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { importArchive, openFile, saveExport, saveFile } from './file-dialogs.ts';

/** Offers the workspace and the file dialogs to this window alone, for as long as it is open. */
export function connect(window: BrowserWindow, workspace: Workspace): void {
  const { webContents } = window;
  const { ipc } = webContents;
  ipc.handle(CHANNELS.call, (_, name: unknown, argument: unknown) =>
    answer(workspace, name, argument),
  );
  ipc.handle(CHANNELS.openFile, () => answering(() => openFile(window, workspace)));
  ipc.handle(CHANNELS.importArchive, (_, file: unknown) =>
    answering(() => importArchive(workspace, file)),
  );
  ipc.handle(CHANNELS.saveExport, (_, file: unknown) =>
    answering(() => saveExport(window, workspace, file)),
  );
  ipc.handle(CHANNELS.saveFile, (_, file: unknown) => answering(() => saveFile(window, file)));

  const unsubscribe = workspace.subscribe((event) => {
    if (!webContents.isDestroyed()) webContents.send(CHANNELS.event, event);
  });
  window.once('closed', unsubscribe);
}
