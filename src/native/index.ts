import type { Backend } from '../core/codegen/backend.ts';
import { setDefaultBackend } from '../core/codegen/default-backend.ts';
import { chooseBackend } from './choice.ts';
import { wantedKernel } from './wanted-kernel.ts';

/** The library's entry `shockgrid/native`, for Node. */

export { guardThreads } from './termination.ts';

let chosen: Backend | undefined;

/**
 * Lets every later run on this thread use the fastest kernel that the machine has, or the one that
 * `SHOCKGRID_KERNEL` names. The results keep their bits.
 */
export function useNativeKernel(): void {
  setDefaultBackend(() => (chosen ??= chooseBackend(wantedKernel())));
}
