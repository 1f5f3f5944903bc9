import type { Arithmetic } from '../../arithmetic/arithmetic.ts';
import type { Characteristics, ConservationLaw, State } from '../common/equation.ts';

/** Shallow water, for the state (h, q) with q = hv: f = (q, q·v + g·h²/2). */
export function shallowWaterLaw<T>(
  ops: Arithmetic<T>,
  gravity: number,
  dryDepth: number,
): ConservationLaw<T> {
  const { add, sub, mul, div, sqrt, min, max, abs, pow, ifLess } = ops;

  const depth = ([h]: State<T>): T => h;
  const velocity = ([h, q]: State<T>): T => ifLess(dryDepth, h, div(q, h), 0);
  const celerity = ([h]: State<T>): T => sqrt(mul(gravity, max(h, dryDepth)));
  const pressure = ([h]: State<T>): T => mul(gravity / 2, h, h);

  function flux(state: State<T>): State<T> {
    const [h, v] = [depth(state), velocity(state)];
    return [mul(h, v), add(mul(h, v, v), pressure(state))];
  }

  function waveSpeeds(left: State<T>, right: State<T>): [T, T] {
    return [
      min(...[left, right].map((state) => sub(velocity(state), celerity(state)))),
      max(...[left, right].map((state) => add(velocity(state), celerity(state)))),
    ];
  }

  /** The eigenvectors are (1, v ∓ c). The waves are kept at twice their size. */
  function characteristics(state: State<T>): Characteristics<T> {
    const [v, c] = [velocity(state), celerity(state)];
    return {
      speeds: [sub(v, c), add(v, c)],
      toCharacteristic: ([dH, dQ]) => {
        const push = mul(div(1, c), sub(dQ, mul(v, dH)));
        return [sub(dH, push), add(dH, push)];
      },
      fromCharacteristic: ([backward, forward]) => {
        const dH = mul(0.5, add(forward, backward));
        return [dH, add(mul(v, dH), mul(mul(0.5, c), sub(forward, backward)))];
      },
    };
  }

  /**
   * Besides the depth, the velocity stays between the average's Riemann invariants v̄ ± 2c̄.
   * Otherwise q/h is unbounded at the edge of dry land, and the time step collapses.
   */
  function constraints(average: State<T>): ((state: State<T>) => T)[] {
    const [v, reach] = [velocity(average), mul(2, celerity(average))];
    return [
      depth,
      ([h, q]) => sub(mul(h, add(v, reach)), q),
      ([h, q]) => sub(q, mul(h, sub(v, reach))),
    ];
  }

  return {
    toConserved: ([h, v]) => [h, mul(h, v)],
    toPrimitive: (state) => [depth(state), velocity(state)],
    flux,
    waveSpeeds,
    characteristics,
    constraints,
    pressure,
    // κ = g·n²·|v|/h^(4/3).
    friction: (state, n) =>
      mul(gravity * n * n, abs(velocity(state)), pow(max(depth(state), dryDepth), -4 / 3)),
    magnitudes: ([h, q]) => [h, add(mul(h, sqrt(mul(gravity, h))), q)],
    positives: ([h]) => [add(h, dryDepth)],
    clip: ([h, q]) => [max(h, 0), ifLess(dryDepth, h, q, 0)],
  };
}
