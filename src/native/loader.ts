import { BackendRefusal } from '../core/codegen/backend.ts';
import type { System } from './system.ts';

/**
 * Code lies in a WebAssembly memory, which the engine maps for it alone and unmaps when no thread
 * holds it any more. So the code is freed even on a thread that is terminated, and never while
 * something can still call it.
 */

/** Copies `image` to `place`, which starts a page, and makes its first `codeBytes` executable. */
export function load(
  system: System,
  place: Uint8Array,
  image: Uint8Array,
  codeBytes: number,
): void {
  // Code that is already in place lies on pages that can no longer be written.
  if (Buffer.compare(place.subarray(0, image.length), image) !== 0) {
    if (place[0] !== 0) throw new Error('This memory holds another program.');
    place.set(image);
  }
  if (!system.makeExecutable(system.addressOf(place), codeBytes))
    throw new BackendRefusal('The system refuses executable memory.');
}

/** Makes the pages of the code plain data again. */
export function unload(system: System, place: Uint8Array, codeBytes: number): void {
  if (!system.makeWritable(system.addressOf(place), codeBytes))
    throw new Error('The system refuses to make code writable.');
}
