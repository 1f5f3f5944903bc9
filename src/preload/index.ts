import { contextBridge, ipcRenderer } from 'electron';
import { CHANNELS, type Bridge } from './bridge.ts';

const bridge: Bridge = {
  call: (method, argument) => ipcRenderer.invoke(CHANNELS.call, method, argument),
  onEvent: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event) => listener(event)),
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_, name) => listener(name)),
  openFile: () => ipcRenderer.invoke(CHANNELS.openFile),
  saveFile: (name, text) => ipcRenderer.invoke(CHANNELS.saveFile, { name, text }),
};

contextBridge.exposeInMainWorld('shockgrid', bridge);
