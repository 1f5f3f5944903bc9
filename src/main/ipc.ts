import type { BrowserWindow } from 'electron';
import { CHANNELS } from '../preload/bridge.ts';
import { answer, answering } from '../workspace/api/index.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { FileDialogs } from './file-dialogs.ts';
import { importArchive, noteDropped, openFile, saveExport, saveFile } from './user-files.ts';

/** Offers the workspace and the file dialogs to this window alone, for as long as it is open. */
export function connect(window: BrowserWindow, workspace: Workspace): void {
  const { webContents } = window;
  const { ipc } = webContents;
  const dialogs = new FileDialogs(window, workspace.store.settings);
  ipc.handle(CHANNELS.call, (_, name: unknown, argument: unknown) =>
    answer(workspace, name, argument),
  );
  ipc.handle(CHANNELS.openFile, () => answering(() => openFile(dialogs, workspace)));
  ipc.handle(CHANNELS.importArchive, (_, file: unknown) =>
    answering(() => importArchive(workspace, file)),
  );
  ipc.handle(CHANNELS.saveExport, (_, file: unknown) =>
    answering(() => saveExport(dialogs, workspace, file)),
  );
  ipc.handle(CHANNELS.saveFile, (_, file: unknown) => answering(() => saveFile(dialogs, file)));
  ipc.on(CHANNELS.fileDropped, (_, file: unknown) => noteDropped(file));

  const unsubscribe = workspace.subscribe((event) => {
    if (!webContents.isDestroyed()) webContents.send(CHANNELS.event, event);
  });
  window.once('closed', unsubscribe);
}
