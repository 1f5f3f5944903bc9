import { fromWire, toWire } from '../../core/formats/wire.ts';
import type { Bridge } from '../../preload/bridge.ts';
import type { Answer } from '../../workspace/api/index.ts';
import type { WorkspaceEvent } from '../../workspace/records.ts';
import { chooseFiles, download, readFiles } from './browser-files.ts';

const LOST = 'The server does not answer. Start "shockgrid serve" again, and open its new address.';

/** The way to `shockgrid serve`. Addresses are relative, so they keep the page's token. */
export function browserBridge(): Bridge {
  const events = new EventSource('events');
  // A run's events would be missed if it were started before they can arrive.
  const isListening = new Promise((resolve) => (events.onopen = events.onerror = resolve));
  return {
    async call(method, argument) {
      await isListening;
      const response = await fetch(`api/${method}`, {
        method: 'POST',
        body: toWire(argument),
      }).catch(() => undefined);
      if (!response) return { fault: LOST };
      const text = await response.text();
      return response.ok ? (fromWire(text) as Answer) : { fault: text };
    },
    onEvent: (listener) =>
      events.addEventListener('message', ({ data }) => listener(fromWire(data) as WorkspaceEvent)),
    openFile: async () => ({ value: await readFiles(await chooseFiles()) }),
    saveFile: async (name, text) => ({ value: download(name, text) }),
  };
}
