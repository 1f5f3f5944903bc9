import type { Arithmetic } from '../arithmetic/arithmetic.ts';
import type { Laws } from './equation.ts';

const same = <T>(value: T): T => value;

/** The laws of any equation in one variable, from f and f′. They suit a monotone f′. */
export function scalarLaws<T>(
  { min, max }: Arithmetic<T>,
  flux: (u: T, medium: T) => T,
  speed: (u: T, medium: T) => T,
): Laws<T> {
  return {
    toConserved: same,
    toPrimitive: same,
    flux: ([u], medium) => [flux(u, medium)],
    waveRange: ([left], [right], medium) => {
      const speeds = [speed(left, medium), speed(right, medium)];
      return [min(...speeds), max(...speeds)];
    },
    characteristics: ([u], medium) => ({
      speeds: [speed(u, medium)],
      toWaves: same,
      fromWaves: same,
    }),
    positives: () => [],
    margins: () => [],
  };
}
