import { checkUploadSize, fromWire, toWire } from '../../core/formats/wire.ts';
import type { Bridge } from '../../preload/bridge.ts';
import type { Answer } from '../../workspace/api/index.ts';
import type { WorkspaceEvent } from '../../workspace/store/records.ts';
import { chooseFiles, download, openFiles } from './browser-files.ts';

const LOST = 'The server does not answer. Start "shockgrid serve" again, and open its new address.';

const post = (path: string, body: string | File): Promise<Response | undefined> =>
  fetch(path, { method: 'POST', body }).catch(() => undefined);

async function answerIn<T>(response: Response | undefined): Promise<Answer<T>> {
  if (!response) return { fault: LOST };
  const text = await response.text();
  return response.ok ? (fromWire(text) as Answer<T>) : { fault: text };
}

/** The way to `shockgrid serve`. Addresses are relative, so they keep the page's token. */
export function browserBridge(): Bridge {
  const events = new EventSource('events');
  // A run's events would be missed if it were started before they can arrive.
  const isListening = new Promise((resolve) => (events.onopen = events.onerror = resolve));
  const bridge: Bridge = {
    async call(method, argument) {
      await isListening;
      return answerIn(await post(`api/${method}`, toWire(argument)));
    },
    onEvent: (listener) =>
      events.addEventListener('message', ({ data }) => listener(fromWire(data) as WorkspaceEvent)),
    openFile: async () => openFiles(await chooseFiles(), bridge),
    async importArchive(file) {
      checkUploadSize(file.name, file.size);
      return answerIn(await post(`import/${encodeURIComponent(file.name)}`, file));
    },
    saveFile: async (name, text) => ({ value: download(name, new Blob([text])) }),
    async saveExport(name, request) {
      const response = await post('export', toWire(request));
      const isFile = response?.headers.get('Content-Type') === 'application/octet-stream';
      return isFile ? { value: download(name, await response.blob()) } : answerIn(response);
    },
  };
  return bridge;
}
