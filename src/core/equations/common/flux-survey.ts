import type { Dual } from '../../arithmetic/duals.ts';
import { InputError } from '../../base/input-error.ts';
import { evenlySpaced, extent, range } from '../../base/lists.ts';
import { brief } from '../../base/phrases.ts';
import { bisect, peakOf } from '../../numerics/roots.ts';
import type { DataRange } from './equation.ts';

/** What the solver must know of a typed flux before it starts. */
export interface FluxSurvey {
  /** The interval around the data on which f and f′ are finite. */
  defined: DataRange;
  /** The local extremes of f′. */
  turns: Turn[];
}

interface Turn {
  u: number;
  speed: number;
}

const SAMPLES_WITHIN = 2048;
const SAMPLES_BEYOND = 400;
const TURNS_BEYOND = 4;

/** Distances from the data that grow from 1/1000 to 100 times its size: a wall can pile u up. */
function reaches({ min, max }: DataRange): number[] {
  const size = Math.max(max - min, Math.abs(min), Math.abs(max)) || 1;
  return range(SAMPLES_BEYOND).map((k) => size * 10 ** (-3 + (5 * k) / SAMPLES_BEYOND));
}

function findTurns(speed: (u: number) => number, samples: number[]): Turn[] {
  const speeds = samples.map(speed);
  const turns: Turn[] = [];
  let direction = 0;
  let last = 0;
  for (let k = 1; k < samples.length; k++) {
    const change = speeds[k] - speeds[last];
    if (Math.abs(change) <= 1e-12 * Math.abs(speeds[k])) continue;
    if (change * direction < 0) {
      const height = (u: number): number => direction * speed(u);
      const refined = peakOf(samples[last - 1], samples[k], height);
      const u = height(refined) > height(samples[last]) ? refined : samples[last];
      turns.push({ u, speed: speed(u) });
    }
    direction = Math.sign(change);
    last = k;
  }
  return turns;
}

export function surveyFlux(flux: (u: number) => Dual<number>, data: DataRange): FluxSurvey {
  const speed = (u: number): number => flux(u).slope;
  const isDefined = (u: number): boolean => Number.isFinite(flux(u).value + speed(u));

  const within = [...evenlySpaced(data.min, data.max, SAMPLES_WITHIN)];
  const undefinedAt = within.find((u) => !isDefined(u));
  if (undefinedAt !== undefined) {
    throw new InputError(`the flux or its derivative is not finite at u = ${brief(undefinedAt)}.`);
  }

  const explore = (edge: number, direction: number): { samples: number[]; end: number } => {
    const samples = reaches(data).map((reach) => edge + direction * reach);
    const gap = samples.findIndex((u) => !isDefined(u));
    if (gap < 0) return { samples, end: direction * Infinity };
    return {
      samples: samples.slice(0, gap),
      end: bisect(samples[gap], samples[gap - 1] ?? edge, isDefined),
    };
  };
  const [below, above] = [explore(data.min, -1), explore(data.max, 1)];

  const turns = findTurns(speed, [...below.samples.reverse(), ...within, ...above.samples]);
  const inner = turns.filter(({ u }) => u >= data.min && u <= data.max);
  // Beside a pole, the refined extreme dwarfs every sample.
  const sampled = extent(within.map((u) => Math.abs(speed(u)))).max;
  const pole = inner.find((turn) => !(Math.abs(turn.speed) <= 1e6 * sampled));
  if (pole)
    throw new InputError(`the flux or its derivative is not finite near u = ${brief(pole.u)}.`);

  return {
    defined: { min: below.end, max: above.end },
    turns: [
      ...turns.filter(({ u }) => u < data.min).slice(-TURNS_BEYOND),
      ...inner,
      ...turns.filter(({ u }) => u > data.max).slice(0, TURNS_BEYOND),
    ],
  };
}
