import type { Backend } from './backend.ts';
import { webAssembly } from './wasm.ts';

/** WebAssembly runs everywhere. A host that can offer something faster says so once, on each thread. */

let choose = (): Backend => webAssembly;

/** The choice is put off until a run needs it. */
export function setDefaultBackend(chooser: () => Backend): void {
  choose = chooser;
}

export function defaultBackend(): Backend {
  return choose();
}
