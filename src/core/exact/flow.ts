const SUBSTEPS = [2, 4, 6, 8, 10, 12];
const MAX_STEPS = 20_000;

/** Gragg's midpoint rule. Its error is a series in even powers of the substep. */
function midpoint(
  velocity: (x: number) => number,
  x: number,
  dt: number,
  substeps: number,
): number {
  const h = dt / substeps;
  let [previous, current] = [0, h * velocity(x)];
  for (let k = 1; k < substeps; k++)
    [previous, current] = [current, previous + 2 * h * velocity(x + current)];
  return (previous + current + h * velocity(x + current)) / 2;
}

/** How far x moves in `dt`, extrapolated to a substep of zero; undefined if that does not converge. */
function displacement(
  velocity: (x: number) => number,
  x: number,
  dt: number,
  tolerance: number,
): number | undefined {
  let row: number[] = [];
  for (const [level, substeps] of SUBSTEPS.entries()) {
    const next = [midpoint(velocity, x, dt, substeps)];
    row.forEach((coarser, k) =>
      next.push(next[k] + (next[k] - coarser) / ((substeps / SUBSTEPS[level - 1 - k]) ** 2 - 1)),
    );
    if (level >= 2 && Math.abs(next[level] - next[level - 1]) <= tolerance) return next[level];
    row = next;
  }
  return undefined;
}

/**
 * Follows dx/dt = velocity(x) for the time t, which may be negative, by Bulirsch and Stoer's
 * method. Gives NaN where the path cannot be followed.
 */
export function follow(
  velocity: (x: number) => number,
  x: number,
  t: number,
  tolerance: number,
  longestStep: (x: number) => number,
): number {
  let remaining = t;
  let dt = t / 8;
  for (let steps = 0; remaining !== 0; steps++) {
    if (steps === MAX_STEPS) return NaN;
    dt = Math.sign(t) * Math.min(Math.abs(dt), Math.abs(remaining), longestStep(x));
    const moved = displacement(velocity, x, dt, tolerance);
    if (moved === undefined) {
      dt /= 2;
    } else {
      x += moved;
      remaining -= dt;
      dt *= 1.25;
    }
  }
  return x;
}
