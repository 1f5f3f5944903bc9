import { expect, onTestFinished, test, vi } from 'vitest';

// From Electron 32 on, a dropped file has no `path`, and only `webUtils` knows it.
const electron = vi.hoisted(() => ({
  contextBridge: { exposeInMainWorld: vi.fn() },
  ipcRenderer: { invoke: vi.fn(), send: vi.fn() },
  webUtils: { getPathForFile: ({ name }) => (name === 'pasted.csv' ? '' : `/data/${name}`) },
}));
vi.mock('electron', () => electron);

test('the main process learns the path of each file that is dropped from a disk', async () => {
  const window = new EventTarget();
  vi.stubGlobal('window', window);
  onTestFinished(() => vi.unstubAllGlobals());
  await import('../../src/preload/index.ts');

  const files = ['runs.shockgrid', 'pasted.csv'].map((name) => new File([], name));
  window.dispatchEvent(Object.assign(new Event('drop'), { dataTransfer: { files } }));
  expect(electron.ipcRenderer.send.mock.calls).toEqual([
    ['window:file-dropped', '/data/runs.shockgrid'],
  ]);

  const [[, bridge]] = electron.contextBridge.exposeInMainWorld.mock.calls;
  await bridge.importArchive(files[0]);
  expect(electron.ipcRenderer.invoke.mock.calls).toEqual([
    ['window:import-archive', '/data/runs.shockgrid'],
  ]);
});
