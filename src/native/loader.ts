import { BackendRefusal, type Memory } from '../core/codegen/backend.ts';
import type { System } from './system.ts';

/**
 * Code lies at the start of the memory that it works on. That is a WebAssembly memory, which the
 * engine maps for it alone and unmaps when no thread holds it any more. So the code is freed with
 * its run, even on a thread that is terminated, and never while something can still call it.
 */

/** Copies `image` to the start of `memory`, makes its first `codeBytes` executable, and gives its address. */
export function load(system: System, memory: Memory, image: Uint8Array, codeBytes: number): bigint {
  const start = new Uint8Array(memory.buffer, 0, image.length);
  const address = system.addressOf(start);
  // The threads that help with a run find its code in place, on pages that can no longer be written.
  if (Buffer.compare(start, image) !== 0) {
    if (start[0] !== 0) throw new Error('This memory holds another program.');
    start.set(image);
  }
  if (!system.makeExecutable(address, codeBytes))
    throw new BackendRefusal('The system refuses executable memory.');
  return address;
}
