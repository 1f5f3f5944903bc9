/**
 * The point between `from` and `to` at which `isPast` turns true, to the last bit that matters.
 * Bisection needs no derivative, and converges on a jump as surely as on a root.
 */
export function bisect(from: number, to: number, isPast: (x: number) => boolean): number {
  for (let halvings = 0; halvings < 100; halvings++) {
    const middle = from + (to - from) / 2;
    if (middle === from || middle === to) break;
    if (isPast(middle)) to = middle;
    else from = middle;
  }
  return to;
}

/** Where `f` is largest between `from` and `to`, given that it has one peak there. */
export function peakOf(from: number, to: number, f: (x: number) => number, cuts = 80): number {
  for (let cut = 0; cut < cuts; cut++) {
    const third = (to - from) / 3;
    if (f(from + third) < f(to - third)) from += third;
    else to -= third;
  }
  return (from + to) / 2;
}
