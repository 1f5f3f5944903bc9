/**
 * At some places of a standing shock in its cell, the weights behind it feed the ripples that they
 * should damp, and it trembles for good. Which places those are depends on the indicators' floors, so
 * a run that has stalled takes other floors. No term is added that could damp a flow's own oscillation.
 */

/** The factors on the share that counts as smooth, in the order in which they are tried. */
const FACTORS = [1, 0.3, 3, 0.1, 6, 0.55, 1.7];
/** The change is judged by its peak over a spell of this many windows. Each attempt adds one, so that a slow decay is at last let be. */
const SPELL = 5;
/** It has stalled if a spell's peak is above this share of the last one's. */
const STALLED = 0.7;
/** A flow that changes by more is still on its way. */
const LARGEST_CHANGE = 0.05;

export interface Trembling {
  /** How often the floors were changed. */
  attempts: number;
  /** Those of the present spell, and their largest change. */
  windows: number;
  peak: number;
  /** That of the spell before, if it had the same floors. */
  lastPeak?: number;
}

const spellOf = (attempts: number): Trembling => ({ attempts, windows: 0, peak: 0 });

export const floorFactor = (trembling: Trembling | undefined): number =>
  FACTORS[(trembling?.attempts ?? 0) % FACTORS.length];

export function afterWindow(
  trembling: Trembling | undefined,
  change: number,
  hasShock: () => boolean,
): Trembling {
  const before = trembling ?? spellOf(0);
  const { attempts, windows, lastPeak = Infinity } = before;
  const peak = Math.max(before.peak, change);
  if (windows + 1 < SPELL + attempts) return { ...before, windows: windows + 1, peak };
  const hasStalled = peak > STALLED * lastPeak && peak < LARGEST_CHANGE;
  return hasStalled && hasShock()
    ? spellOf(attempts + 1)
    : { ...spellOf(attempts), lastPeak: peak };
}
