import { bisect } from '../../numerics/roots.ts';
import type { RiemannSolution, State } from './equation.ts';

/**
 * The wave that runs leftward into a state whose second entry is the velocity. Behind it lies the
 * star state, given by a `level` that both sides share: the pressure, or the depth.
 */
export interface LeftWave {
  /** The level ahead of the wave. */
  level: number;
  /** The velocity behind the wave. It falls as the level rises. */
  velocityBehind: (level: number) => number;
  /** The speed of the wave's leading edge. */
  front: (level: number) => number;
  /** The state at ξ, anywhere to the left of the middle of the fan. */
  at: (level: number, xi: number) => State;
}

const mirrored = (state: State): State => state.map((value, k) => (k === 1 ? -value : value));

/** Solves a Riemann problem with one acoustic wave on each side. They may leave a vacuum between. */
export function acousticRiemann(
  left: State,
  right: State,
  waveInto: (state: State) => LeftWave,
): RiemannSolution {
  const [west, east] = [waveInto(left), waveInto(mirrored(right))];
  const closingSpeed = (level: number): number =>
    west.velocityBehind(level) + east.velocityBehind(level);
  const [isWestEmpty, isEastEmpty] = [west.level === 0, east.level === 0];

  let level = 0;
  if (west.level === east.level && left[1] === right[1]) {
    level = west.level;
  } else if (!isWestEmpty && !isEastEmpty && closingSpeed(0) > 0) {
    let high = Math.max(west.level, east.level);
    while (closingSpeed(high) > 0) high *= 2;
    while (closingSpeed(high / 2) <= 0 && high > 1e-300) high /= 2;
    level = bisect(high / 2, high, (trial) => closingSpeed(trial) <= 0);
  }

  const [westEdge, eastEdge] = [west.velocityBehind(level), -east.velocityBehind(level)];
  const middle = isWestEmpty ? eastEdge : isEastEmpty ? westEdge : (westEdge + eastEdge) / 2;
  // A wave of no strength is no edge of the fan.
  const isIdle = (wave: LeftWave): boolean => Math.abs(level - wave.level) <= 1e-14 * level;
  return {
    at: (xi) => (xi <= middle ? west.at(level, xi) : mirrored(east.at(level, -xi))),
    slowest: isIdle(west) ? middle : west.front(level),
    fastest: isIdle(east) ? middle : -east.front(level),
  };
}
