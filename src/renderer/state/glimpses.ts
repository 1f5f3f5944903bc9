import type { Glimpse } from '../../workspace/results/glimpses.ts';

/** A window that is hidden paints nothing, and must not hold up the work that waits for it. */
const LONGEST_WAIT_MS = 200;

/**
 * The ends of short runs, as they came with the answer to their start. Compare draws its first plot
 * from these without asking again, and every other call waits until that is painted.
 */
class Glimpses {
  #held: Glimpse[] = [];
  painted = Promise.resolve();

  hold(ended: Glimpse[]): void {
    this.#held = ended;
    this.painted = new Promise<void>((done) => {
      requestAnimationFrame(() => setTimeout(done));
      setTimeout(done, LONGEST_WAIT_MS);
    }).then(() => void (this.#held === ended && (this.#held = [])));
  }

  of(id: number): Glimpse | undefined {
    return this.#held.find(({ detail }) => detail.id === id);
  }
}

export const glimpses = new Glimpses();
