import { LIMITS } from '../base/limits.ts';

/** How each of our results begins, and how large one can be. */
const OWN_RESULTS = [
  // A row has at most a dozen numbers of 25 characters.
  { start: /^x_left,x_right,x,/, bytes: 300 * LIMITS.cells },
  // The other variables add less than as much again to the conserved ones that a run stores.
  { start: /^PK[^]{28}t\.npy/, bytes: 2 * LIMITS.bytesPerRun },
  { start: /^<\?xml[^>]*>\n<VTKFile type="UnstructuredGrid"/, bytes: 2 * LIMITS.bytesPerRun },
];

export const MARK_BYTES = 100;

/** The most bytes that a file which begins like this may have. Whatever we write, we read. */
export function sizeLimitOf(bytes: Uint8Array): number {
  const head = String.fromCharCode(...bytes.subarray(0, MARK_BYTES));
  return OWN_RESULTS.find(({ start }) => start.test(head))?.bytes ?? LIMITS.fileBytes;
}
