import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type Bridge } from './bridge.ts';

/** Only a file that the user has dropped has a path. Before Electron 29 it is a property. */
const pathOf = (file: File): string =>
  webUtils?.getPathForFile(file) ?? (file as { path?: string }).path ?? '';

const bridge: Bridge = {
  call: (method, argument) => ipcRenderer.invoke(CHANNELS.call, method, argument),
  onEvent: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event) => listener(event)),
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_, name) => listener(name)),
  openFile: () => ipcRenderer.invoke(CHANNELS.openFile),
  importArchive: (file) => ipcRenderer.invoke(CHANNELS.importArchive, pathOf(file)),
  saveFile: (name, text) => ipcRenderer.invoke(CHANNELS.saveFile, { name, text }),
  saveExport: (name, request) => ipcRenderer.invoke(CHANNELS.saveExport, { name, request }),
};

// The page reads a dropped file itself, but only the main process can keep an export from replacing it.
window.addEventListener(
  'drop',
  ({ dataTransfer }) => {
    for (const path of [...(dataTransfer?.files ?? [])].map(pathOf))
      if (path) ipcRenderer.send(CHANNELS.fileDropped, path);
  },
  { capture: true },
);

contextBridge.exposeInMainWorld('shockgrid', bridge);
